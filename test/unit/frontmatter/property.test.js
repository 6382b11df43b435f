import matter from 'gray-matter';
import { expect, test } from 'vitest';
import { randomPost } from '../../support/frontmatter.js';
import { fuzz } from '../../support/fuzz.js';
import { T1, T2 } from '../../support/posts.js';
import { dated } from '../../support/rules.js';

const NEW_DATE = String.raw`["']?(?:2023-0[34]-0[12](?:[T ][\d:]+(?:Z| \+0000))?|Apr 02 2023)["']?`;

/** Takes out what stamping put in: a whole line where the key was missing, else the value. */
function undo(after, before) {
  let text = after;
  for (const key of ['pubDatetime', 'modDatetime']) {
    const [, head = ''] =
      new RegExp(`^("?${key}"?:(?: (?=\\r?$))?)`, 'm').exec(before.slice(0, before.search(/\n---/) + 1)) ??
      [];
    text = head
      ? text.replace(new RegExp(`^${head.trimEnd()} ${NEW_DATE}`, 'm'), head)
      : text.replace(new RegExp(`^${key}: ${NEW_DATE}\\r?\\n`, 'm'), '');
  }
  return text;
}

test('stamping changes the dates and nothing else', () => {
  fuzz(randomPost, (before) => {
    const after = dated(before, { published: T1, edit: T2 });
    expect(undo(after, before)).toBe(before);

    const [old, stamped] = [before, after].map((source) => matter(source, {}));
    const { pubDatetime, modDatetime, ...others } = stamped.data;
    expect({ ...old.data, pubDatetime: undefined, modDatetime: undefined }).toEqual(others);
    expect(stamped.content).toBe(old.content);
    expect(pubDatetime).toEqual(old.data.pubDatetime ?? new Date(T1));
    expect(Math.abs(new Date(modDatetime) - new Date(T2))).toBeLessThan(86_400_000);
  });
});
