import type { Traits } from '../rules/profile.js';
import type { Generator } from './generator.js';
import { astro, astroPaper } from './generators/astro.js';
import { docusaurus } from './generators/docusaurus.js';
import { eleventy } from './generators/eleventy.js';
import { hexo } from './generators/hexo.js';
import { hugo } from './generators/hugo.js';
import { jekyll } from './generators/jekyll.js';
import { mintlify } from './generators/mintlify.js';
import { mkdocsMaterial } from './generators/mkdocs-material.js';
import { msLearn } from './generators/ms-learn.js';
import { obsidian } from './generators/obsidian.js';
import { pandoc } from './generators/pandoc.js';
import { quarto } from './generators/quarto.js';
import { starlight } from './generators/starlight.js';
import { vitepress } from './generators/vitepress.js';
import { zola } from './generators/zola.js';

export const DEFAULT_TRAITS: Traits = {
  published: [['pubDatetime']],
  modified: [['modDatetime']],
  draft: { draft: true },
};

/** Where two have their marker in one folder, a post belongs to the first whose folders hold it. */
export const PRESETS = {
  starlight,
  'astro-paper': astroPaper,
  astro,
  hugo,
  zola,
  jekyll,
  hexo,
  docusaurus,
  'mkdocs-material': mkdocsMaterial,
  eleventy,
  vitepress,
  quarto,
  mintlify,
  'ms-learn': msLearn,
  obsidian,
  pandoc,
  none: { detect: (): boolean => false, partner: 'updated', traits: {} } as Generator,
};

export type PresetName = keyof typeof PRESETS;
