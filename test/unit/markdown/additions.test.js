import { expect, test } from 'vitest';
import {
  countAddedWords,
  createSample,
  estimateMaxAddedWords,
} from '../../../src/core/markdown/additions.js';
import { getVisibleTexts } from '../../../src/core/rules/content.js';
import { post } from '../../support/posts.js';
import { parse } from '../../support/rules.js';

const texts = (...bodies) =>
  getVisibleTexts(...bodies.map((body) => parse(post({ body: `Start.\n\n${body}\n\nEnd.\n` }))));

test.for([
  ['I learnt it.', 'I learned it.', 1, '"I learnt it." → "I learned it."'],
  ['It has 32 bits.', 'It has 32 or 64 bits.', 2, '"It has 32 bits." → "It has 32 or 64 bits."'],
  ['One.', 'One.\n\nSee [the FAQ](/a/b/c), *twice*!', 4, 'added "See the FAQ, twice!"'],
  ['One.\n\nGone, Really.', 'One.', 0, 'removed "Gone, Really."'],
  ['パンを焼く。', 'ライ麦のパンを焼く。', 2, '"パンを焼く。" → "ライ麦のパンを焼く。"'],
  ['面包。', '面包。\n\n黑麦面包需要时间，别急！', 5, 'added "黑麦面包需要时间，别急！"'],
  ['```\nf(a)\n```', '```\nf(a)\nlet b = g(a) + 1;\n```', 5, 'added "let b = g(a) + 1;"'],
  ['```\nf(a)\n```', '```\nf[a]\n```', 0, '"f(a)" → "f[a]"'],
  ['teh\n\nTwo.', 'the\n\nTwo.\n\nA whole new paragraph.', 5, 'added "A whole new paragraph."'],
  ['<!--\nRye is dark.\n-->', 'Rye is dark.', 3, 'added "Rye is dark."'],
  ['One.\n\nTwo.', 'Two.\n\nOne.', 0, 'the same lines, in another order or form'],
])('%j to %j', ([before, after, words, sample]) => {
  expect([countAddedWords(...texts(before, after)), createSample(...texts(before, after)).join(' ')]).toEqual(
    [words, sample],
  );
  expect(estimateMaxAddedWords(...texts(before, after))).toBeGreaterThanOrEqual(words);
});
