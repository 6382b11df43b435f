import { expect, test } from 'vitest';
import { parseDate } from '../../../src/core/dates/parse.js';
import { formatDate } from '../../../src/core/dates/write.js';
import { findFrontmatter } from '../../../src/core/frontmatter/fence.js';
import { parseWithGrayMatter } from '../../../src/core/frontmatter/gray-matter.js';
import { readPlainYaml } from '../../../src/core/frontmatter/yaml-plain.js';
import { readYaml } from '../../../src/core/frontmatter/yaml-read.js';
import { classify } from '../../../src/core/rules/classify.js';
import { parsePostLeniently } from '../../../src/core/rules/post.js';
import { PostError } from '../../../src/util/errors.js';
import { damagedPost, fuzz, mutated, plainYaml } from '../../support/fuzz.js';
import { T1, T2 } from '../../support/posts.js';
import { dated, parse, profileOf } from '../../support/rules.js';

const EVERY_DIALECT = { optionalFence: true, titleBlock: true };

/** A refusal with a message is a right answer to damaged input; any other error is not. */
function unlessRefused(attempt) {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof PostError) return undefined;
    throw error;
  }
}

function isSubsequence(short, long) {
  let at = 0;
  for (const char of long.split('')) if (char === short[at]) at++;
  return at === short.length;
}

test('the fence finder gives ranges in order, or a refusal', () => {
  fuzz(damagedPost, (text) => {
    const found = unlessRefused(() => findFrontmatter(text, EVERY_DIALECT));
    const offsets = found ? [0, found.start, found.end, found.bodyStart, text.length] : [];
    expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
    expect(
      parsePostLeniently('a.md', { bytes: Buffer.from(text) }, profileOf(EVERY_DIALECT)).document.text,
    ).toBe(text);
  });
});

test('the splicers only add dates, and twice is once', () => {
  let stamped = 0;
  fuzz(damagedPost, (text) => {
    const settings = text[0] === '%' ? { preset: 'pandoc' } : { optionalFence: true };
    const before = unlessRefused(() => parse(text, settings));
    const after = before && unlessRefused(() => dated(text, { published: T1, edit: T2 }, settings));
    if (!after || after === text) return;
    stamped++;
    const post = parse(after, settings);
    expect(classify(before, post)).toBe('none');
    expect(post.document.text.slice(post.document.bodyStart)).toBe(text.slice(before.document.bodyStart));
    expect(dated(after, { published: T1, edit: T2 }, settings)).toBe(after);
    // Only the spellings of "unset" may be taken out.
    const replaced = [before.published, before.modified].some((field) => field?.present && field.date);
    expect(
      replaced || isSubsequence(text.replace(/null|~|"[^\S\n]*"|'\s*'|[^\S\n\r]|[|>]-?|\*a/g, ''), after),
    ).toBe(true);
  });
  expect(stamped).toBeGreaterThan(500);
});

test('the plain YAML reader agrees with the parser wherever it answers', () => {
  let answered = 0;
  fuzz(plainYaml, (source) => {
    const block = readPlainYaml(source);
    if (!block) return;
    answered++;
    expect(block).toEqual({ ...readYaml(source), isPlainYaml: true });
    expect(() => parseWithGrayMatter(source)).not.toThrow();
  });
  expect(answered).toBeGreaterThan(500);
});

test('a date that is read can be written and read back', () => {
  const samples = [
    '2020-02-29T04:05:06.789+09:00',
    'Sat, 29 Feb 2020 04:05:06 GMT',
    'July 1st, 2022 3:04 pm',
    '21.11.2020',
    '2020-1-2 3:04',
  ];
  const digit = (random, text) => text.replace(/\d/g, (old) => (random.chance(0.1) ? random.below(10) : old));
  let read = 0;
  fuzz(
    (random) => mutated(random, digit(random, random.pick(samples)), 1),
    (text) => {
      const date = parseDate(text);
      if (typeof date === 'string') return;
      read++;
      expect(parseDate(formatDate(date), { format: date.pattern })).toMatchObject({
        clock: date.clock,
        offset: date.offset,
      });
    },
  );
  expect(read).toBeGreaterThan(500);
});
