// A git URL is built by the `prepare` script, but npm warns of that script in an installed tarball.
// So it has another name for as long as `npm pack` runs. This is JavaScript, so that it needs no build tools.
const { readFileSync, writeFileSync } = require('node:fs');

/** @type {string[]} */
const NAMES = ['"prepare":', '"prepare:before-packing":'];

const isUndo = process.argv.includes('--undo');
if (isUndo || ['pack', 'publish'].includes(process.env.npm_command ?? '')) {
  const [from, to] = isUndo ? NAMES.toReversed() : NAMES;
  writeFileSync('package.json', readFileSync('package.json', 'utf8').replace(from, to));
}
