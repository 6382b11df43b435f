import { expect, test } from 'vitest';
import { withSkipMark } from '../../src/commands/commit-msg/mark.js';
import { skipsDates } from '../../src/history/message.js';
import { blockOf, findBlock, withReplaced, withTextFirst } from '../../src/hooks/blocks.js';
import { stampsByItself } from '../../src/hooks/script.js';

test.each([
  'HERE\nnpm test\n',
  '#!/bin/sh\nHERE\n# Tests\nnpm test\n',
  '#!/bin/sh\n# Find Node\nexport PATH="/opt/node:$PATH"\nHERE\nnpm test\n',
  'echo hi\nPATH=/opt/node:$PATH\nHERE\n',
  'export NVM_DIR="$HOME/.nvm"\n[ -s "$NVM_DIR/nvm.sh" ] && \\\n  . "$NVM_DIR/nvm.sh"\nHERE\nnpm test\n',
  'if [ -d /opt ]; then\n  export PATH=/opt:$PATH\n  echo found\nfi\nHERE\nnpm test\n',
  'eval "$(fnm env)"\nHERE\ncd site\nexport PATH=bin:$PATH\n',
])('the block goes where it says in %j', (script) => {
  expect(withTextFirst(script.replace('HERE\n', ''), 'HERE\n')).toBe(script);
});

test('a block that was moved into a condition leaves a script that parses', () => {
  const block = blockOf('', ['one']);
  expect(withReplaced(`if true; then\n${block}fi\n`, block, '')).toBe('if true; then\n:\nfi\n');
});

test("a block without its end marker does not reach into a person's lines", () => {
  const [first, second] = ['a/', 'b/'].map((site) => blockOf(site, ['one']));
  const script = `${first.replace('# frontdate: end\n', '')}npm test\n${second}`;
  expect([findBlock(script, 'a/'), findBlock(script, 'b/')]).toEqual([undefined, second]);
});

test.each([
  ['npx frontdate', true],
  ['npx --no -- frontdate --quiet 2>&1', true],
  ['if on_main; then pnpm exec frontdate; fi', true],
  ['node_modules/.bin/frontdate site || exit 1', true],
  ['(cd ./site && frontdate .)', true],
  ['(cd ./other && frontdate .)', false],
  ['frontdate check', false],
  ['frontdate why', false],
  ['npx frontdate --check', false],
  ['frontdate dates --out d.json --stage', false],
  ['echo "running frontdate"', false],
  ['# frontdate', false],
])('%j stamps the site: %s', (line, expected) =>
  expect(stampsByItself(`${line}\n`, ['site/'])).toBe(expected),
);

const MARK = 'Frontdate: [skip dates]';
const SIGNED = 'Signed-off-by: A <a@example.com>';
const marked = (text, { template = '', ...cleanup } = {}) =>
  withSkipMark(text, template, { comment: '#', mode: 'default', edited: true, ...cleanup });

test.each([
  [`\n\n${SIGNED}\n\n# Notes\n#\n`],
  ['#comment\n'],
  ['\n; Notes\n;\n', { comment: ';' }],
  ['\n% Notes\n%\n', { comment: 'auto' }],
  ['\n# ------ >8 ------\ndiff --git\n', { mode: 'scissors' }],
  ['#12\n', { edited: false, mode: 'strip' }],
  [`Why:\n\n${SIGNED}\n# Notes\n`, { template: 'Why:\n# Notes\n' }],
])('%j is left for git to stop', (text, options) => expect(marked(text, options)).toBeUndefined());

test.each([
  ['fix: typo\n', `fix: typo\n\n${MARK}\n`],
  [`Typo\n\n${SIGNED}\n\n# Notes\n`, `Typo\n\n${SIGNED}\n${MARK}\n\n# Notes\n`],
  ['Typo\n# [skip dates]\n', `Typo\n\n${MARK}\n# [skip dates]\n`],
  ['Typos\n\n* one\n\n* two\n', `Typos\n\n${MARK}\n\n* one\n\n* two\n`],
  ['Why: a typo\n', `Why: a typo\n\n${MARK}\n`, { template: 'Why:\n' }],
])('%j gets the mark', (text, expected, options) => {
  expect(marked(text, options)).toBe(expected);
  expect(skipsDates(expected)).toBe(true);
});
