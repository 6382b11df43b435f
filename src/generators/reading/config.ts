import type { Folder } from '../../disk/folder.js';
import { tidyGlob } from '../../disk/globs.js';
import { type Data, isData } from '../../frontmatter/syntax.js';
import { toml } from '../../frontmatter/toml.js';
import { readPlainYaml } from '../../frontmatter/yaml-plain.js';
import { readYaml } from '../../frontmatter/yaml-read.js';
import type { Traits } from '../../rules/profile.js';

/** The value of each `key: value` or `key = value` in a configuration of any syntax. */
export function configValues(config: string, key: string): string[] {
  const pair = new RegExp(
    `(?:^|[{,])[ \\t]*["']?${key}["']?[ \\t]*[:=][ \\t]*["']?([\\p{L}\\p{N}_./+-]+)(?=["',]|[ \\t]*(?:#.*)?\\r?$)`,
    'gimu',
  );
  // Building a pattern with these classes takes longer than a look for the key.
  return config.toLowerCase().includes(key.toLowerCase())
    ? [...withoutComments(config).matchAll(pair)].map((match) => match[1] ?? '')
    : [];
}

export function configValue(config: string, key: string): string | undefined {
  return configValues(config, key)[0];
}

/** TOML or YAML without its comments. */
export function withoutComments(config: string): string {
  return config.replace(/(^|[ \t])#.*/gm, '');
}

/** A file of TOML, YAML or JSON. Undefined where it is broken: its generator reports that, and the posts can still be dated. */
export function configData(folder: Folder, file: string | undefined): Data | undefined {
  const text = folder.read(file);
  if (!file || text === undefined) return undefined;
  try {
    const data: unknown = file.endsWith('.json')
      ? JSON.parse(text)
      : (file.endsWith('.toml') ? toml.read(text) : (readPlainYaml(text) ?? readYaml(text)))?.data;
    return isData(data) ? data : undefined;
  } catch {
    return undefined;
  }
}

/** The lines of a file in the manner of `.gitignore`, as globs. */
export function ignoredBy(text = ''): string[] {
  const lines = withoutComments(text).match(/\S.*/g) ?? [];
  return lines
    .filter((line) => line[0] !== '!')
    .map((line) => (/\/./.test(line.trim()) ? line : `**/${line}`));
}

export function siteZone(config: string): Partial<Traits> {
  const zone = configValue(config, 'timezone');
  return zone ? { siteZone: zone } : {};
}

export function listed(folder: string | undefined): string[] | undefined {
  return folder === undefined ? undefined : [tidyGlob(folder)];
}
