// The packages that load on first use, because most commits need at most one of them.

import { createRequire } from 'node:module';
import type jsTokens from 'js-tokens';
import type MarkdownIt from 'markdown-it';
import type picomatch from 'picomatch';
import { once } from './cache.js';

// The build removes this line. It is for the tests, which run the source.
const require = createRequire(import.meta.url);

export const yamlParser: () => typeof import('yaml') = once(() => require('yaml'));
export const tomlParser: () => typeof import('toml-eslint-parser') = once(() =>
  require('toml-eslint-parser'),
);
export const grayMatter: () => typeof import('gray-matter') = once(() => require('gray-matter'));
export const markdownIt: () => typeof MarkdownIt = once(() => require('markdown-it'));
export const globMatcher: () => typeof picomatch = once(() => require('picomatch'));
export const differ: () => typeof import('diff') = once(() => require('diff'));
export const scriptTokeniser: () => typeof jsTokens = once(() => {
  // Node gives the function itself, and the bundler the whole module.
  const loaded = require('js-tokens');
  return loaded.default ?? loaded;
});
