#!/usr/bin/env node
// Starts the bundled CLI from V8's code cache, which saves parsing and compiling it on every commit.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';

/** A hash of the bundle, set by the build. V8 itself checks only the length of the source. */
declare const BUILD_ID: string;

const bundle: string = join(__dirname, 'cli.cjs');
const cacheFile: string = join(__dirname, 'cache', `${BUILD_ID}-${process.version}-${process.arch}`);

function readCache(): Buffer | undefined {
  try {
    return readFileSync(cacheFile);
  } catch {
    return undefined;
  }
}

function compile(cachedData?: Buffer): Script {
  return new Script(`(function(module,require,__filename){${readFileSync(bundle, 'latin1')}\n})`, {
    filename: bundle,
    cachedData,
  });
}

function writeCache(): void {
  try {
    mkdirSync(dirname(cacheFile), { recursive: true });
    const temporary = `${cacheFile}.${process.pid}`;
    writeFileSync(temporary, script.createCachedData());
    renameSync(temporary, cacheFile);
  } catch {
    // A read-only install works without the cache.
  }
}

const cachedData: Buffer | undefined = readCache();
const script: Script = compile(cachedData);
if (!cachedData || script.cachedDataRejected) process.once('exit', writeCache);
const cli: { exports?: typeof import('./cli.js') } = {};
script.runInThisContext()(cli, require, bundle);
// If the event loop ran dry before the work was done, that must not look like success.
process.exitCode = 2;
void cli.exports?.main(process.argv.slice(2)).then((code) => {
  process.exitCode = code;
});
