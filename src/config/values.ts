import type { Traits } from '../rules/profile.js';
import { tidyGlob } from './globs.js';

/** The value of the first `key: value` or `key = value` in a configuration of any syntax. */
export function configValue(config: string, key: string): string | undefined {
  const pair = new RegExp(
    `(?:^|[{,])[ \\t]*["']?${key}["']?[ \\t]*[:=][ \\t]*["']?([\\p{L}\\p{N}_./+-]+)(?:["']|[ \\t]*(?:#.*)?\\r?$)`,
    'imu',
  );
  return pair.exec(config)?.[1];
}

export function siteZone(config: string): Partial<Traits> {
  const zone = configValue(config, 'timezone');
  return zone ? { siteZone: zone } : {};
}

export function listed(folder: string | undefined): string[] | undefined {
  return folder === undefined ? undefined : [tidyGlob(folder)];
}
