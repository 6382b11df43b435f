// The owner's old date script is found, and what is named can be deleted.
import { expect } from 'vitest';
import { findCommandRanges } from '../../../src/site/hooks/shell-blocks.js';
import { FILE, post, T1 } from '../../support/posts.js';
import { test } from '../../support/repo.js';

const SED = 'sed -i "s/^updated:.*/updated: $(date)/" "$f"';

test.for([
  [
    `npm test\ngit diff --cached |\n  grep md |\n  while read f; do\n  if [ "$f" ]; then\n    ${SED}\n  fi\n  git add "$f"\ndone\nnpx lint-staged`,
    'npm test\nnpx lint-staged',
  ],
  [`if true; then\n  npm test\n  for f in *; do\n    ${SED}\n  done\nfi`, 'if true; then\n  npm test\nfi'],
  [`if true\nthen\n  ${SED}\nelse\n  git add .\nfi\necho "if done"`, 'echo "if done"'],
  [`stamp() {\n  ${SED}\n}\nnpm test\nfor f in *; do stamp; done`, 'npm test'],
  [`awk '\n/for/ { sed }\n' a \\\n  > b\nnpm test`, 'npm test'],
])('deleting the named lines of %j leaves a valid script', ([script, left], { repo }) => {
  const lines = script.split('\n');
  const wanted = new Set([...lines.keys()].filter((at) => /sed|git add/.test(lines[at])));
  const ranges = findCommandRanges(script, wanted);
  const rest = lines
    .filter((_, at) => !ranges.some(({ first, last }) => first <= at && at <= last))
    .join('\n');
  expect([rest, repo.exec('sh', ['-nc', rest]).status]).toEqual([left, 0]);
});

const SCRIPT = {
  'scripts/touch.js':
    "const fs = require('fs');\ndata.updated = new Date();\nfs.writeFileSync(file, matter.stringify(body, data));\n",
};
const manifest = (value) => ({ 'package.json': JSON.stringify(value, undefined, 2) });
const hook = (text) => ({ '.husky/pre-commit': text });

test.for([
  [
    { ...hook('npx lint-staged'), ...manifest({ 'lint-staged': { '*.md': ['node scripts/touch'] } }) },
    'package.json:4',
  ],
  [
    { ...hook('pnpm lint-staged'), '.lintstagedrc.yml': "'*.md': node scripts/touch.js" },
    '.lintstagedrc.yml:1',
  ],
  [
    { ...hook('npm run -s dates'), ...manifest({ scripts: { dates: 'node ./scripts/touch' } }) },
    'package.json:3',
  ],
  [
    manifest({ husky: { hooks: { 'pre-commit': 'yarn dates' } }, scripts: { dates: 'node scripts/touch' } }),
    'package.json:8',
  ],
  [{ '.huskyrc.json': '{"hooks": {"pre-commit": "node scripts/touch"}}' }, '.huskyrc.json:1'],
  [
    {
      ...hook('npm test'),
      ...manifest({
        scripts: { test: 'true', dates: 'node scripts/touch' },
        'lint-staged': { '*': 'node scripts/touch' },
      }),
    },
    undefined,
  ],
])('behind %j, the call is at %s', ([files, place], { repo }) => {
  repo.bypass(T1, { ...SCRIPT, ...files, [FILE]: post() });
  expect(
    /scripts\/touch\.js:2 rewrites dates.*out of (.*)\./.exec(repo.cli('--force', '--dry-run').stderr)?.[1],
  ).toBe(place);
});
