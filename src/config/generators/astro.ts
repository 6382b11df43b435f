import type { Folder } from '../folder.js';
import { type Generator, type Preset, SCRIPT } from '../generator.js';
import { tidyGlob } from '../globs.js';

function contentConfig(folder: Folder): string {
  return (
    folder.read(folder.find('src/content.config', SCRIPT) ?? folder.find('src/content/config', SCRIPT)) ?? ''
  );
}

/** AstroPaper and Astro's starter differ only in their keys, so the schema or else the posts decide. */
function flavour(folder: Folder): 'paper' | 'starter' | undefined {
  if (folder.has('astro-paper.config.ts')) return 'paper';
  const byKeys = (text: string): 'paper' | 'starter' | undefined =>
    /\bpubDatetime\b/.test(text) ? 'paper' : /\bpubDate\b/.test(text) ? 'starter' : undefined;
  const bySchema = byKeys(contentConfig(folder));
  if (bySchema || !folder.find('astro.config', SCRIPT)) return bySchema;
  return byKeys(
    ['src/content/blog', 'src/content/posts', 'src/data/blog'].map((path) => folder.samplePosts(path)).join(),
  );
}

function readSchema(folder: Folder, { folders = [] }: Preset): Partial<Preset> {
  const config = contentConfig(folder);
  const schema = /\bpubDate(?:time)?\s*:\s*z\s*\.\s*(\w+)/.exec(config)?.[1];
  const bases = [...config.matchAll(/\bbase\s*:\s*["'`]([\w./-]+)["'`]/g)].map((match) =>
    tidyGlob(match[1] ?? ''),
  );
  return {
    // With several collections there is no telling which of them has the dates.
    folders: config.split('defineCollection(').length === 2 ? [...new Set([...bases, ...folders])] : folders,
    traits: schema ? { accepts: schema === 'date' ? 'timestamp' : undefined } : {},
  };
}

export const astroPaper: Generator = {
  detect: (folder: Folder): boolean => flavour(folder) === 'paper',
  folders: ['src/content/posts', 'src/data/blog', 'src/content/blog'],
  never: /(^|\/)_[^/]*$|^src\/content\/pages\//,
  traits: { accepts: 'timestamp', draftFirst: true, readsLikeGrayMatter: true },
  starter: { required: ['title', 'description'] },
  read(folder: Folder): Partial<Preset> {
    return readSchema(folder, astroPaper);
  },
};

export const astro: Generator = {
  detect: (folder: Folder): boolean => flavour(folder) === 'starter',
  folders: ['src/content/blog'],
  traits: {
    published: [['pubDate']],
    modified: [['updatedDate']],
    emptyKeyBreaks: true,
    readsLikeGrayMatter: true,
  },
  starter: { required: ['title', 'description'] },
  read(folder: Folder): Partial<Preset> {
    return readSchema(folder, astro);
  },
};
