#!/usr/bin/env node
// Starts the bundled CLI from V8's code cache, which saves parsing and compiling it on every commit.

import { accessSync, constants, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';
import { crc32 } from 'node:zlib';

/** The build sets this to each bundle's file, by the name under which it is required. The file names hold a hash. */
declare const BUNDLES: Record<string, string>;

/** A cache holds only the functions that have run, so each of these commands has its own. */
const OWN_CACHE = /^(--check|--force|--post-commit|--commit-msg|merge-driver)$/;
const command = process.argv.find((arg) => OWN_CACHE.test(arg)) ?? '';

/** V8 does not verify a cache, and crashes on a damaged one. So the file ends in a checksum. */
function readCache(file: string): Buffer | undefined {
  try {
    const bytes = readFileSync(file);
    const code = bytes.subarray(0, -4);
    return bytes.readUInt32LE(code.length) === crc32(code) ? code : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(file: string, script: Script): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    accessSync(dirname(file), constants.W_OK);
    const code = script.createCachedData();
    const checksum = Buffer.alloc(4);
    checksum.writeUInt32LE(crc32(code));
    const temporary = `${file}.${process.pid}`;
    writeFileSync(temporary, Buffer.concat([code, checksum]));
    renameSync(temporary, file);
  } catch {
    // A read-only install works without the cache.
  }
}

function runBundle(file: string): unknown {
  const filename = join(__dirname, 'cli', file);
  const cache = join(__dirname, 'cache', `${file}-${process.version}-${process.arch}${command}`);
  const cachedData = readCache(cache);
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
  if (!cachedData || script.cachedDataRejected) process.once('exit', () => writeCache(cache, script));
  const module = { exports: {} };
  script.runInThisContext()(module, load, filename);
  return module.exports;
}

const loaded = new Map<string, unknown>();

/** The bundles call this in place of `require`. */
function load(name: string): unknown {
  // gray-matter's YAML parser asks for this large package, to read functions. Frontmatter is never evaluated.
  if (name === 'esprima') return undefined;
  const file = BUNDLES[name];
  if (!loaded.has(name)) loaded.set(name, file ? runBundle(file) : require(name));
  return loaded.get(name);
}

function start(args: readonly string[]): void {
  // The hook runs with no arguments or with paths alone, and has a smaller bundle of its own.
  const isHook = args.every((arg) => /^[^-]*[./\\]/.test(arg));
  const { main } = load(isHook ? 'hook' : 'frontdate') as typeof import('./cli/main.js');
  void main(args).then((code) => process.exit(code));
}

/** A desktop client may find the system's old Node. The one with which this clone was set up then takes over. */
function startInRecordedNode(): void {
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  const [folder = ''] = String(spawnSync('git', ['config', 'frontdate.nodePath']).stdout).split(/[:\n]/);
  const node = join(folder.replace(/^\/([A-Za-z])\//, process.platform === 'win32' ? '$1:/' : '$&'), 'node');
  const options = { stdio: 'inherit', env: { ...process.env, FRONTDATE_HANDED_OVER: '1' } } as const;
  const canTry = folder !== '' && !process.env.FRONTDATE_HANDED_OVER;
  const status = canTry ? spawnSync(node, process.argv.slice(1), options).status : null;
  if (status === null)
    console.error(`frontdate: this is Node ${process.versions.node}, and it needs 20.17 or later.`);
  process.exitCode = status ?? 2;
}

// If the event loop ran dry before the work was done, that must not look like success.
process.exitCode = 2;
if (Number.parseInt(process.versions.node, 10) < 20) startInRecordedNode();
else start(process.argv.slice(2));
