import { COMMON_MARKS } from '../../core/rules/draft.js';
import type { Traits } from '../../core/rules/traits.js';
import { astro, astroPaper } from './astro.js';
import { docusaurus } from './docusaurus.js';
import { eleventy } from './eleventy.js';
import { fumadocs } from './fumadocs.js';
import type { Generator } from './generator.js';
import { hexo } from './hexo.js';
import { hugo } from './hugo.js';
import { jekyll } from './jekyll.js';
import { mintlify } from './mintlify.js';
import { mkdocsMaterial } from './mkdocs-material.js';
import { msLearn } from './ms-learn.js';
import { obsidian } from './obsidian.js';
import { pandoc } from './pandoc.js';
import { quarto } from './quarto.js';
import { starlight } from './starlight.js';
import { vitepress } from './vitepress.js';
import { zola } from './zola.js';

export const DEFAULT_TRAITS: Traits = {
  published: [['pubDatetime']],
  modified: [['modDatetime']],
  drafts: COMMON_MARKS,
};

/** Where two have their marker in one folder, a post belongs to the first whose folders hold it. */
export const PRESETS = {
  starlight,
  fumadocs,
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
  none: {
    title: 'the site',
    markers: [],
    detect: (): boolean => false,
    fallbackModifiedKey: 'updated',
    traits: {},
  } as Generator,
};

export type PresetName = keyof typeof PRESETS;
