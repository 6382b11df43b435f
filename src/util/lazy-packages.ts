// The packages that load on first use, because most commits need at most one of them.

import { createRequire } from 'node:module';
import type jsTokens from 'js-tokens';
import type MarkdownIt from 'markdown-it';
import type picomatch from 'picomatch';
import { computeOnce } from './cache.js';

// The build removes this line. It is for the tests, which run the source.
const require = createRequire(import.meta.url);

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
