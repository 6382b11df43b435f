// The packages that load on first use, because most commits need at most one of them.
// `require` comes from the launcher in the CLI, from esbuild in the library, and from vitest in the tests.

import type jsTokens from 'js-tokens';
import type MarkdownIt from 'markdown-it';
import type picomatch from 'picomatch';
import { computeOnce } from './cache.js';

export const loadYamlParser: () => typeof import('yaml') = computeOnce(() => require('yaml'));
export const loadTomlParser: () => typeof import('toml-eslint-parser') = computeOnce(() =>
  require('toml-eslint-parser'),
);
export const loadGrayMatter: () => typeof import('gray-matter') = computeOnce(() => require('gray-matter'));
export const loadMarkdownIt: () => typeof MarkdownIt = computeOnce(() => require('markdown-it'));
export const loadPicomatch: () => typeof picomatch = computeOnce(() => require('picomatch'));
export const loadDiff: () => typeof import('diff') = computeOnce(() => require('diff'));
export const loadJsTokens: () => typeof jsTokens = computeOnce(() => {
  // Node gives the function itself, and the bundler the whole module.
  const loaded = require('js-tokens');
  return loaded.default ?? loaded;
});
