import { createRequire } from 'node:module';
import type MarkdownIt from 'markdown-it';

// Each parser loads on first use, because most commits need at most one of them.
// The CLI build removes this line, and its launcher supplies `require`.
const require = createRequire(import.meta.url);

function onDemand<T>(load: () => T): () => T {
  let loaded: T | undefined;
  return (): T => {
    loaded ??= load();
    return loaded;
  };
}

export const yamlParser: () => typeof import('yaml') = onDemand(() => require('yaml'));
export const tomlParser: () => typeof import('toml-eslint-parser') = onDemand(() =>
  require('toml-eslint-parser'),
);
export const grayMatter: () => typeof import('gray-matter') = onDemand(() => require('gray-matter'));
export const markdownIt: () => typeof MarkdownIt = onDemand(() => require('markdown-it'));
