import { format } from 'prettier';
import { expect, test } from 'vitest';
import { createContext, parseParts } from '../../../src/core/markdown/parse.js';
import { classify } from '../../../src/core/rules/classify.js';
import { randomBody, reworded } from '../../support/markdown.js';
import { post } from '../../support/posts.js';
import { randomOf } from '../../support/random.js';
import { parse } from '../../support/rules.js';

const ROUNDS = Number(process.env.MARKDOWN_SEEDS ?? 150);

/** The change in a commit of its own, and in a sweep. */
function changes(before, after, mdx) {
  const [a, b] = [before, after].map((body) => parse(post({ body }), {}, mdx ? 'a.mdx' : 'a.md'));
  return [classify(a, b), classify(a, b, 'in a bulk change')];
}

async function eachBody(mdx, attempt) {
  for (let seed = 0; seed < ROUNDS; seed++) {
    const random = randomOf(seed);
    const body = randomBody(random, mdx);
    const options = { parser: mdx ? 'mdx' : 'markdown', printWidth: random.pick([30, 80]) };
    const pretty = await format(body, {
      ...options,
      proseWrap: random.pick(['always', 'never', 'preserve']),
    });
    attempt({ random, body, pretty, name: `seed ${seed}\n${body}\n=====\n${pretty}` });
  }
}

test.for([false, true])("Prettier's output is never an edit (MDX: %s)", (mdx) =>
  eachBody(mdx, ({ body, pretty, name }) => expect(changes(body, pretty, mdx), name).not.toContain('edit')),
);

test.for([false, true])('a changed word always is, formatted or not (MDX: %s)', (mdx) =>
  eachBody(mdx, ({ random, body, pretty, name }) => {
    const changed = reworded(random, body);
    for (const other of [body, pretty])
      expect(changes(other, changed, mdx), `${name}\n=====\n${changed}`).toEqual(['edit', 'edit']);
  }),
);

test('a paragraph without marks is read as the parser would read it', () => {
  const random = randomOf(1);
  const pieces = ['Rye', 'é', '麦', ' ', ' ', '\n', '\r\n', '\u00A0', ...'.,:;!?#+-=>()"\'$%{}1*_`[<&|~\\\t'];
  for (let round = 0; round < 3000; round++) {
    const text = `A${Array.from({ length: random.below(6) }, () => random.pick(pieces)).join('')}`;
    // A definition leaves no part of its own, and sends the text to the parser.
    const parsed = parseParts(`[unused]: /\n\n${text}`, createContext(text, false));
    expect(parseParts(text, createContext(text, false)), JSON.stringify(text)).toEqual(parsed);
  }
});
