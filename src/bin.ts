#!/usr/bin/env node
// Starts the bundled CLI from V8's code cache, which saves parsing and compiling it on every commit.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

/** Set by the build: each bundle's file, by the name under which it is required. The file names hold a hash. */
declare const BUNDLES: Record<string, string>;

function fromCache(source: string, filename: string, cache: string): Script | undefined {
  try {
    const script = new Script(source, { filename, cachedData: readFileSync(cache) });
    return script.cachedDataRejected ? undefined : script;
  } catch {
    return undefined;
  }
}

/** Compiles every function, so that the cache serves all commands and not just the first one that ran. */
function intoCache(source: string, filename: string, cache: string): Script | undefined {
  try {
    const temporary = `${cache}.${process.pid}`;
    mkdirSync(dirname(cache), { recursive: true });
    writeFileSync(temporary, '');
    setFlagsFromString('--no-lazy');
    // Under another name, or V8 would hand back what it compiled when it rejected the old cache.
    const script = new Script(source, { filename: `${filename}#eager` });
    setFlagsFromString('--lazy');
    writeFileSync(temporary, script.createCachedData());
    renameSync(temporary, cache);
    return script;
  } catch {
    // A read-only install works without the cache.
    return undefined;
  }
}

/** A cache holds only under the V8 flags with which it was made. */
let flags = '';
const loaded = new Map<string, { exports: unknown }>();

function load(name: string): unknown {
  const file = BUNDLES[name];
  if (!file) return require(name);
  if (!loaded.has(name)) {
    const filename = join(__dirname, 'cli', file);
    const cache = join(__dirname, 'cache', `${file}-${process.version}-${process.arch}${flags}`);
    const source = readFileSync(filename, 'latin1');
    const script =
      fromCache(source, filename, cache) ??
      intoCache(source, filename, cache) ??
      new Script(source, { filename });
    const module = { exports: {} };
    script.runInThisContext()(module, load, filename);
    loaded.set(name, module);
  }
  return loaded.get(name)?.exports;
}

// With two cores, V8's optimising compiler takes more time from git than it wins back in a run.
// It is switched off late, because a changed flag makes V8 reject the caches of Node's own modules.
setTimeout(() => {
  if (availableParallelism() > 2) return;
  setFlagsFromString('--no-opt');
  flags = '-no-opt';
}, 80).unref();
// If the event loop ran dry before the work was done, that must not look like success.
process.exitCode = 2;
void (load('frontdate') as typeof import('./cli.js'))
  .main(process.argv.slice(2))
  .then((code) => process.exit(code));
