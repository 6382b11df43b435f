import type { Folder } from './folder.js';
import type { PresetName } from './presets.js';

export const SCRIPT: readonly string[] = ['ts', 'js', 'mjs', 'mts', 'cjs'];
export const HUGO_CONFIG: readonly string[] = ['toml', 'yaml', 'yml', 'json'];

export function astroContentConfig(folder: Folder): string {
  return (
    folder.read(folder.find('src/content.config', SCRIPT) ?? folder.find('src/content/config', SCRIPT)) ?? ''
  );
}

function hasPackageKey(folder: Folder, key: RegExp): boolean {
  return key.test(folder.read('package.json') ?? '');
}

/** AstroPaper and Astro's starter differ only in their keys, so the schema or else the posts decide. */
function astroFlavour(folder: Folder): PresetName | undefined {
  if (folder.has('astro-paper.config.ts')) return 'astro-paper';
  const byKeys = (text: string): PresetName | undefined =>
    /\bpubDatetime\b/.test(text) ? 'astro-paper' : /\bpubDate\b/.test(text) ? 'astro' : undefined;
  const bySchema = byKeys(astroContentConfig(folder));
  if (bySchema || !folder.find('astro.config', SCRIPT)) return bySchema;
  return byKeys(
    ['src/content/blog', 'src/content/posts', 'src/data/blog'].map((path) => folder.samplePosts(path)).join(),
  );
}

/** Hugo and Zola share `config.toml`. */
function hugoOrZola(folder: Folder): PresetName | undefined {
  if (folder.has('zola.toml')) return 'zola';
  if (folder.find('hugo', HUGO_CONFIG) || folder.has('config/_default')) return 'hugo';
  const name = folder.find('config', HUGO_CONFIG);
  const config = folder.read(name);
  if (config === undefined) return undefined;
  if (name === 'config.toml' && /^[ \t]*base_url[ \t]*=/m.test(config)) return 'zola';
  if (!folder.has('content') && !/contentDir/i.test(config)) return undefined;
  if (/\bbaseURL\b/i.test(config) || folder.has('archetypes')) return 'hugo';
  const posts = folder.samplePosts('content');
  if (name === 'config.toml' && /^(updated[ \t]*=|\[(taxonomies|extra)\])/m.test(posts)) return 'zola';
  return /^(lastmod|publishDate|date)[ \t]*[:=]/im.test(posts) ? 'hugo' : undefined;
}

function hexoOrJekyll(folder: Folder): PresetName | undefined {
  if (hasPackageKey(folder, /"hexo"\s*:\s*\{/)) return 'hexo';
  if (!folder.find('_config', ['yml', 'yaml', 'toml'])) return undefined;
  if (folder.has('source/_posts') && !folder.has('Gemfile')) return 'hexo';
  const marked = ['_posts', '_drafts', '_layouts'].some((name) => folder.has(name));
  return marked || folder.list('').some((name) => folder.has(`${name}/_posts`)) ? 'jekyll' : undefined;
}

function when(found: unknown, name: PresetName): PresetName | undefined {
  return found ? name : undefined;
}

/** The generators whose markers lie in a folder. No site's own code is ever run. */
export function detectPresets(folder: Folder): PresetName[] {
  const mkdocs = folder.read(folder.find('mkdocs', ['yml', 'yaml'])) ?? '';
  return [
    when(hasPackageKey(folder, /"@astrojs\/starlight"\s*:/), 'starlight'),
    astroFlavour(folder),
    hugoOrZola(folder),
    hexoOrJekyll(folder),
    when(folder.find('docusaurus.config', SCRIPT), 'docusaurus'),
    when(
      /^[ \t]*(- +)?["']?(material\/)?blog["']?[ \t]*(:[ \t]*(\{.*)?)?(#.*)?\r?$|^plugins:.*\bblog\b/m.test(
        mkdocs,
      ),
      'mkdocs-material',
    ),
    when(folder.has('.eleventy.js') || folder.find('eleventy.config', SCRIPT), 'eleventy'),
    when(
      folder.find('.vitepress/config', SCRIPT) || folder.find('.vitepress/config/index', SCRIPT),
      'vitepress',
    ),
    when(folder.has('.openpublishing.publish.config.json'), 'ms-learn'),
    when(folder.has('.obsidian') || folder.find('quartz.config', [...SCRIPT, 'yaml']), 'obsidian'),
  ].filter((name) => name !== undefined);
}
