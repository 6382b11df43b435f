import { join } from 'node:path';
import { type Document, parseJsonDocument } from '../../../core/frontmatter/document.js';
import { getLineBreak } from '../../../core/frontmatter/lines.js';
import { removeKey, setLiteral, setValue } from '../../../core/frontmatter/splice.js';
import { getValue, listChildren } from '../../../core/frontmatter/syntax.js';
import { quoteForShell } from '../../../terminal/output/escape.js';
import { guardLegacyHusky, listLegacyPrepareForms, removeLegacyHusky } from '../legacy.js';
import { planWrite, type Setup } from '../setup.js';
import { dependsOn, type Package } from './package.js';

/** What `frontdate install` is to set up in each clone. */
export interface InstallOptions {
  /** husky's folder, relative to the repository root. */
  husky: string | undefined;
  mergeDriver: boolean;
}

const COMMAND = /frontdate install(?: --husky (?:"[^"]*"|[^\s&|;()]+))?(?: --no-merge-driver)?/.source;
/** It has to pass without development packages. In cmd.exe `exit` would end the whole script, even between brackets. */
const BESIDE_OTHERS = 'echo frontdate is not installed';
const OURS = new RegExp(
  [
    `^${COMMAND} \\|\\| exit 0(?: && |$)`,
    `^\\(${COMMAND} \\|\\| ${BESIDE_OTHERS}\\) && `,
    ...listLegacyPrepareForms(COMMAND),
  ].join('|'),
);

function removeInstallCommand(script: string, packageJson: Package): string {
  const own = dependsOn(packageJson, 'husky') ? script : removeLegacyHusky(script);
  return own.replace(OURS, '');
}

function addInstallCommand(
  script: string,
  packageJson: Package,
  { husky, mergeDriver }: InstallOptions,
): string {
  const guarded = dependsOn(packageJson, 'husky') ? guardLegacyHusky(script) : script;
  const rest = removeInstallCommand(guarded, packageJson);
  // Someone has worked the command into a script of their own.
  if (/\bfrontdate install\b/.test(rest)) return script;
  const folder = /\bhusky\b/.test(rest) ? undefined : husky;
  const words = ['frontdate install'];
  // Double quotes, because npm runs scripts in cmd.exe on Windows. A name that either shell would
  // expand is left out, and `install` then finds the folder by itself.
  if (folder && !/[$`%!"\\\p{Cc}]/u.test(folder))
    words.push('--husky', quoteForShell(folder) === folder ? folder : `"${folder}"`);
  if (!mergeDriver) words.push('--no-merge-driver');
  // It goes first, because cmd.exe reads `a || b && c` as `a || (b && c)`.
  return rest.trim() ? `(${words.join(' ')} || ${BESIDE_OTHERS}) && ${rest}` : `${words.join(' ')} || exit 0`;
}

function setPackageScript(document: Document, name: string, script: string): Document {
  const path = ['scripts', name];
  if (script === '') return removeKey(document, path);
  const indent = /^[ \t]+(?=")/m.exec(document.text)?.[0];
  if (!indent || listChildren(document.block, ['scripts']).length > 0)
    return setValue(document, { path, text: script, quote: '"' });
  const lines = ['{', `${indent}${indent}"${name}": ${JSON.stringify(script)}`, `${indent}}`];
  return setLiteral(document, ['scripts'], lines.join(getLineBreak(document.text, 0)));
}

/** Plans the script that runs after an install; without `install`, its removal. The rest of the file keeps its bytes. */
export function planPrepare(setup: Setup, packageJson: Package, install?: InstallOptions): void {
  // Yarn 2 and later run no `prepare`.
  const wanted = packageJson.manager === 'yarn@berry' ? 'postinstall' : 'prepare';
  planWrite(setup, join(packageJson.root, packageJson.prefix, 'package.json'), (text = '') => {
    let document = parseJsonDocument(text);
    for (const name of ['prepare', 'postinstall']) {
      const script = String(getValue(packageJson.block.data, ['scripts', name]) ?? '');
      const next =
        install && name === wanted
          ? addInstallCommand(script, packageJson, install)
          : removeInstallCommand(script, packageJson);
      if (next !== script) document = setPackageScript(document, name, next);
    }
    return document.text;
  });
}
