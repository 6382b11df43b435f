import { DRAFT_TRUE } from '../../core/rules/draft.js';
import type { Folder } from '../../io/disk/folder.js';
import { createIncludeMatcher, normalizeGlob } from '../../io/disk/globs.js';
import { listEntries, resolveString, type Script, tokenizeScript, unquote } from './config/script.js';
import { type Generator, type Preset, SCRIPT } from './generator.js';

const COPIES: readonly string[] = ['versioned_docs', '*_versioned_docs', 'i18n'];

/** Returns the folder of each docs or blog plugin: the preset's `docs: {…}`, and each `['…content-docs', {…}]`. */
function findPluginFolders(script: Script, kind: 'docs' | 'blog'): string[] {
  const folders = script.flatMap((token, at) => {
    const isOptions =
      script[at + 1] === ':' ? unquote(token) === kind : unquote(token).endsWith(`content-${kind}`);
    if (!isOptions || script[at + 2] !== '{') return [];
    const path = listEntries(script, at + 2).find(([key]) => key === 'path')?.[1];
    return normalizeGlob(resolveString(path, script) ?? kind);
  });
  return [...new Set([...folders, kind])];
}

export const docusaurus: Generator = {
  title: 'Docusaurus',
  markers: ['docusaurus.config.*'],
  detect: (folder: Folder): boolean => folder.find('docusaurus.config', SCRIPT) !== undefined,
  forbiddenPaths: /(^|\/)_/,
  traits: {
    published: [['date']],
    modified: [['last_update', 'date']],
    nameDate: /(\d{4})[-/](\d\d?)[-/](\d\d?)(?!\d)/,
    drafts: DRAFT_TRUE,
    accepts: 'zoned-timestamp',
    readsLikeGrayMatter: true,
  },
  starter: { fileName: '{date}-{slug}.md' },
  display: {
    sign: { pattern: /showLastUpdateTime: *true/, word: 'showLastUpdateTime' },
    snippets: [
      {
        place: "the options of the docs (in the blog's, a post that was never edited would show git's date)",
        lines: ['showLastUpdateTime: true,'],
      },
    ],
  },
  read(folder: Folder): Partial<Preset> {
    const script = tokenizeScript(folder.read(folder.find('docusaurus.config', SCRIPT)));
    const [blogs, docs] = [findPluginFolders(script, 'blog'), findPluginFolders(script, 'docs')];
    const isBlogCopy = (path: string): boolean => path.startsWith('i18n/') && path.includes('content-blog');
    return {
      folders: [...blogs, ...docs, ...COPIES],
      fallsBackOnGit: script.join('').includes('showLastUpdateTime:true'),
      pathTraits: [
        { matchesPath: isBlogCopy, traits: { isCopy: true } },
        { matchesPath: createIncludeMatcher(COPIES), traits: { isCopy: true, published: [] } },
        { matchesPath: createIncludeMatcher(blogs), traits: {} },
        { matchesPath: createIncludeMatcher(docs), traits: { published: [] } },
      ],
    };
  },
};
