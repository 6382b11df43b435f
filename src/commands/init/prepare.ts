import { join } from 'node:path';
import type { Document } from '../../frontmatter/document.js';
import { bomLength } from '../../frontmatter/encoding.js';
import { json } from '../../frontmatter/json.js';
import { lineEndAt } from '../../frontmatter/lines.js';
import { removeKey, setLiteral, setValue } from '../../frontmatter/splice.js';
import { childrenOf, valueAt } from '../../frontmatter/syntax.js';
import { shellWord } from '../../report/escape.js';
import { dependsOn, type Package } from './package.js';
import { planWrite, type Setup } from './setup.js';

/** What `frontdate install` is to set up in each clone. */
export interface Install {
  /** husky's folder, relative to the repository root. */
  husky: string | undefined;
  mergeDriver: boolean;
}

const ARGUMENT = /(?: (?:"[^"]*"|[^\s&|;()]+))/.source;
const INSTALL = `frontdate install${ARGUMENT}*`;
const OURS = new RegExp(
  `(?:^| && )(?:\\(${INSTALL} \\|\\| exit 0\\)|${INSTALL}(?: \\|\\| exit 0)?)(?= && |$)`,
);
/** Version 0.1.0 put husky before `frontdate install`, and both failed without development packages. */
const HUSKY = `(?:cd [./]+ && )?husky${ARGUMENT}?`;
const OLD_HUSKY = new RegExp(
  `(^| && )(?:(${HUSKY})|\\(${HUSKY} \\|\\| exit 0\\))(?= && \\(?frontdate install)`,
);

/** Passes where the command is not installed, in sh and in cmd.exe. */
function guarded(command: string): string {
  return `${command} || exit 0`;
}

function withoutOurs(script: string, pack: Package): string {
  const own = dependsOn(pack, 'husky') ? script : script.replace(OLD_HUSKY, '');
  return own.replace(OURS, '').replace(/^ && /, '');
}

function withOurs(script: string, pack: Package, { husky, mergeDriver }: Install): string {
  const upgraded = /(^| )frontdate install$/.test(script)
    ? script.replace(OLD_HUSKY, (whole, lead, bare) => (bare ? `${lead}(${guarded(bare)})` : whole))
    : script;
  const rest = withoutOurs(upgraded, pack).trim().replace(/;$/, '');
  const folder = /\bhusky\b/.test(rest) ? undefined : husky;
  // Someone has worked the command into a script of their own, or there is nothing to set up.
  if (/\bfrontdate install\b/.test(rest) || !(folder || mergeDriver)) return rest;
  const words = ['frontdate install'];
  // Double quotes, because npm runs scripts in cmd.exe on Windows.
  if (folder) words.push('--husky', shellWord(folder) === folder ? folder : JSON.stringify(folder));
  if (!mergeDriver) words.push('--no-merge-driver');
  const command = guarded(words.join(' '));
  return rest ? `${rest} && (${command})` : command;
}

function withScript(document: Document, name: string, script: string): Document {
  const path = ['scripts', name];
  if (script === '') return removeKey(document, path);
  const indent = /^[ \t]+(?=")/m.exec(document.text)?.[0];
  if (!indent || childrenOf(document.block, ['scripts']).length > 0)
    return setValue(document, { path, text: script, quote: '"' });
  const lines = ['{', `${indent}${indent}"${name}": ${JSON.stringify(script)}`, `${indent}}`];
  return setLiteral(document, ['scripts'], lines.join(lineEndAt(document.text, 0)));
}

/** Plans the script that runs after an install; without `install`, its removal. The rest of the file keeps its bytes. */
export function planPrepare(setup: Setup, pack: Package, install?: Install): void {
  // Yarn 2 and later run no `prepare`.
  const wanted = pack.manager === 'yarn@berry' ? 'postinstall' : 'prepare';
  planWrite(setup, join(pack.root, pack.prefix, 'package.json'), (text = '') => {
    const range = { start: bomLength(text), end: text.length, bodyStart: text.length };
    let document: Document = { ...range, text, encoding: 'utf8', syntax: json, block: pack.block };
    for (const name of ['prepare', 'postinstall']) {
      const script = String(valueAt(pack.block.data, ['scripts', name]) ?? '');
      const next = install && name === wanted ? withOurs(script, pack, install) : withoutOurs(script, pack);
      if (next !== script) document = withScript(document, name, next);
    }
    return document.text;
  });
}
