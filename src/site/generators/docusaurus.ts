import { DRAFT_TRUE } from '../../core/rules/draft.js';
import type { Folder } from '../../io/disk/folder.js';
import { createIncludeMatcher, normalizeGlob } from '../../io/disk/globs.js';
import { entriesAt, type Script, scriptOf, textOf, unquoted } from './config/script.js';
import { type Generator, type Preset, SCRIPT } from './generator.js';

const COPIES: readonly string[] = ['versioned_docs', '*_versioned_docs', 'i18n'];

/** The folder of each docs or blog plugin: the preset's `docs: {…}`, and each `['…content-docs', {…}]`. */
function pluginFolders(script: Script, kind: 'docs' | 'blog'): string[] {
  const folders = script.flatMap((token, at) => {
    const isOptions =
      script[at + 1] === ':' ? unquoted(token) === kind : unquoted(token).endsWith(`content-${kind}`);
    if (!isOptions || script[at + 2] !== '{') return [];
    const path = entriesAt(script, at + 2).find(([key]) => key === 'path')?.[1];
    return normalizeGlob(textOf(path, script) ?? kind);
  });
  return [...new Set([...folders, kind])];
}

export const docusaurus: Generator = {
  title: 'Docusaurus',
  markers: ['docusaurus.config.*'],
  detect: (folder: Folder): boolean => folder.find('docusaurus.config', SCRIPT) !== undefined,
  never: /(^|\/)_/,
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
    const script = scriptOf(folder.read(folder.find('docusaurus.config', SCRIPT)));
    const [blogs, docs] = [pluginFolders(script, 'blog'), pluginFolders(script, 'docs')];
    const isBlogCopy = (path: string): boolean => path.startsWith('i18n/') && path.includes('content-blog');
    return {
      folders: [...blogs, ...docs, ...COPIES],
      fallsBackOnGit: script.join('').includes('showLastUpdateTime:true'),
      pathTraits: [
        { paths: isBlogCopy, traits: { copies: true } },
        { paths: createIncludeMatcher(COPIES), traits: { copies: true, published: [] } },
        { paths: createIncludeMatcher(blogs), traits: {} },
        { paths: createIncludeMatcher(docs), traits: { published: [] } },
      ],
    };
  },
};
