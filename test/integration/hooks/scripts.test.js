import { expect, test } from 'vitest';
import { addTrailerToFile } from '../../../src/commands/commit-msg/trailer.js';
import { findMark } from '../../../src/history/commit-message.js';
import { formatBlock, parseBlocks, replaceBlocks } from '../../../src/site/hooks/blocks.js';

const BLOCK = formatBlock('', 'one');

test.each([
  ['npm test\n', `${BLOCK}npm test\n`],
  ['#!/bin/sh\nexport PATH=bin:$PATH\n', `#!/bin/sh\n${BLOCK}export PATH=bin:$PATH\n`],
  [`#!/bin/sh\nmise run lint\n${BLOCK}`, `#!/bin/sh\n${BLOCK}mise run lint\n`],
  [`if true; then\n${BLOCK}fi\n`, `${BLOCK}if true; then\n:\nfi\n`],
])('the block goes first in %j', (script, expected) => {
  expect(replaceBlocks(script, new Map([['', BLOCK]]))).toBe(expected);
});

test("a block without its end marker does not reach into a person's lines", () => {
  const [first, second] = ['a/', 'b/'].map((site) => formatBlock(site, 'one'));
  const script = `${first.replace('# frontdate: end\n', '')}npm test\n${second}`;
  expect([...parseBlocks(script)]).toEqual([['b/', second]]);
});

const MARK = 'Frontdate: [skip dates]';
const SIGNED = 'Signed-off-by: A <a@example.com>';
const marked = (text, { template = '', ...cleanup } = {}) =>
  addTrailerToFile(
    { root: '.', env: process.env },
    text,
    template,
    { comment: '#', mode: 'default', edited: true, ...cleanup },
    MARK,
  );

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
  expect(findMark(expected)).toBe('skip');
});
