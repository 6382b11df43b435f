// The layers of src/, as docs/architecture.md describes them.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT } from '../support/repo.js';

const LAYERS = ['cli', 'commands', 'history', 'write', 'site', 'terminal', 'io', 'core', 'util'];
const SOURCE = path.join(PROJECT, 'src');
const FILES = fs
  .readdirSync(SOURCE, { recursive: true })
  .map((file) => file.replaceAll(path.sep, '/'))
  .filter((file) => file.endsWith('.ts'));

/** Returns the source files that a file imports. */
function listImports(file) {
  const text = fs.readFileSync(path.join(SOURCE, file), 'utf8');
  return [...text.matchAll(/^import [^;]*? from '(\.[^']*)\.js';/gm)].map(([, target]) =>
    path.posix.join(file, '..', `${target}.ts`),
  );
}

test('no import points to a higher layer', () => {
  const getLayer = (file) => LAYERS.indexOf(file.split('/')[0]);
  const upward = FILES.flatMap((file) =>
    listImports(file).flatMap((target) => (getLayer(target) < getLayer(file) ? `${file} > ${target}` : [])),
  );
  expect(upward).toEqual([]);
});

test('no file imports itself through others', () => {
  const done = new Set();
  const visit = (file, trail) => {
    expect(trail, 'a cycle').not.toContain(file);
    if (!done.has(file)) for (const target of listImports(file)) visit(target, [...trail, file]);
    done.add(file);
  };
  for (const file of FILES) visit(file, []);
});
