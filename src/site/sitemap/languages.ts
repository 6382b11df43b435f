// Finds the language of a page in its path, and the site's default language in its configuration.

import type { Folder } from '../../io/disk/folder.js';
import { computeOnce, memoize } from '../../util/cache.js';

const CODE = '[a-z]{2}(?:[-_](?:[a-z]{2}|han[st]|\\d{3}))?';
const IS_CODE = new RegExp(`^${CODE}$`, 'i');
/** `rye.en`, `rye_en` and `blog-en`. */
const SUFFIXES: readonly RegExp[] = [new RegExp(`^(.+?)[._-](${CODE})$`, 'i'), /^(.+)[._-]([a-z]{2})$/i];
const PREFIX = /^([a-z]{2})[._-](.+)$/i;

const DEFAULT_LANGUAGE =
  /default_?(?:content)?(?:locale|lang(?:uage)?)["']?\s*(?::\s*\w+\s*=|[:=])\s*["']([\w-]+)["']/gi;
/** Many themes have only `lang: 'en'`, for the pages without a code in their address. */
const SITE_LANGUAGE = /\b(?:lang|locale|language)["']?\s*:\s*["']([a-z]{2}(?:[-_]\w+)?)["']/gi;
const LANGUAGE_FILE = /(config|i18n|const|locale|lang|settings|hugo).*\.([cm]?[jt]s|json|toml)$/i;

/** A path with one language code taken out. */
export interface LanguageSplit {
  language: string;
  names: string[];
}

export function normalizeLanguage(code: string): string {
  return code.toLowerCase().replace('_', '-');
}

const getLanguageNames = computeOnce(
  () => new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }),
);

/** `cn`, `jp` and `tw` name countries, but many sites use them for languages. */
const isLanguage: (code: string) => boolean = memoize(
  (code) =>
    IS_CODE.test(code) &&
    (/^(cn|jp|tw|cz|ua)$/.test(code) || Boolean(getLanguageNames().of(code.slice(0, 2)))),
);

/** Returns each way to read a file's or folder's name as a language code, with what is left of the name. */
function splitName(name: string): [code: string, rest: string][] {
  const suffixed = SUFFIXES.map((suffix): [string, string] => {
    const [, rest = '', code = ''] = suffix.exec(name) ?? [];
    return [code, rest];
  });
  const [, first = '', rest = ''] = PREFIX.exec(name) ?? [];
  const all: [string, string][] = [[name, ''], ...suffixed, [first, rest]];
  return all.filter(([code]) => isLanguage(code));
}

/** `how-to-do-it` also reads as Italian. That does no harm, because no address asks for such a page. */
export function listLanguageSplits(names: readonly string[]): LanguageSplit[] {
  return names.flatMap((name, at) =>
    splitName(name).map(([code, rest]) => ({
      language: normalizeLanguage(code),
      names: names.with(at, rest),
    })),
  );
}

/** Returns undefined if the site's files name no default language, or more than one. */
export function readDefaultLanguage(folder: Folder, paths: readonly string[]): string | undefined {
  const readCodes = (files: readonly string[], pattern: RegExp): string[] =>
    files.flatMap((path) =>
      Array.from((folder.read(path) ?? '').matchAll(pattern), ([, code = '']) => normalizeLanguage(code)),
    );
  const all = paths.filter((path) => LANGUAGE_FILE.test(path) && path.split('/').length <= 4);
  const bestFirst = [
    readCodes(
      all.filter((path) => path.startsWith('astro.config.')),
      DEFAULT_LANGUAGE,
    ),
    readCodes(all, DEFAULT_LANGUAGE),
    readCodes(all, SITE_LANGUAGE),
  ];
  const codes = new Set(bestFirst.find(({ length }) => length > 0));
  return codes.size === 1 ? [...codes][0] : undefined;
}
