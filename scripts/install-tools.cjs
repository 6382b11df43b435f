// `npm install --global <git URL>` hands its `--global` on to the install that should fetch the build tools,
// which then fetches none. This file is JavaScript because it runs before anything could read TypeScript.
const { execSync } = require('node:child_process');
const { existsSync } = require('node:fs');

/** @type {string[]} */
const FLAGS = [
  '--global=false',
  '--location=project',
  '--include=dev',
  '--ignore-scripts',
  '--no-audit',
  '--no-fund',
];

if (!existsSync('node_modules/tsx') && !process.versions.pnp)
  execSync(`npm ci ${FLAGS.join(' ')}`, { stdio: 'inherit' });
