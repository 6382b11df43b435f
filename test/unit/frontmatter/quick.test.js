// Each quick reader agrees with the parser, or says that it does not know.
import { expect, test } from 'vitest';
import { parseDocument } from '../../../src/core/frontmatter/document.js';
import { listKeys, scanKeys } from '../../../src/core/frontmatter/quick/keys.js';
import { haveSameModified } from '../../../src/core/frontmatter/quick/modified-lines.js';
import { splitWithoutParsing } from '../../../src/core/frontmatter/quick/split.js';
import { differOnlyInTags, haveSameTitle } from '../../../src/core/frontmatter/quick/wording-lines.js';
import { mayHoldDate } from '../../../src/core/rules/keys.js';
import { randomOf } from '../../support/random.js';

const ROUNDS = Math.min(100_000, Number(process.env.FUZZ_ROUNDS ?? 6000));

/** `N` becomes a digit. Many of these hold text that looks like a key. */
const YAML = {
  title: [
    'title: Rye N',
    'title: "Rye N"',
    "'title': 'It''s N'",
    'title: >\n  Rye\n  N',
    'title: "Rye\nnote: N"',
    'title: *a',
    'title: Rye\n\n  N',
    'title:\n  "a\nb: N"',
  ],
  date: [
    'date: 2020-01-0N',
    'date: "2020-01-0N" # then',
    'date:',
    'date: null',
    'date:\n  created: 2020-01-0N',
    'date: { updated: 2020-01-0N }',
    'date: *a',
    "date: '2020-01-0N' ",
    "date: '2020-01-0N''s'",
    'date: 2020-01-0N 10:00:00 +0900',
    'date: 2020-01-0N # then',
    'date: 2020-01-0N\n  10:00',
    'date: 2020-01-0N: 10',
    'date: N\ndate: 2020-01-0N',
    'date: "2020-01-0N"\ndate:',
  ],
  updated: [
    'updated: 2021-01-0N',
    'updated:\n- 2021-01-0N',
    'updated: [2021-01-0N,\n2021-02-0N]',
    '"updated" : 2021-01-0N',
    'updated:\n\n  2021-01-0N',
    'updated: ""',
  ],
  extra: [
    'extra:\n  updated: 2022-01-0N',
    'extra:\n  deep:\n    updated: 2022-01-0N',
    'extra: |\n  updated: 2022-01-0N',
    'extra:\n  - updated: 2022-01-0N',
  ],
  summary: [
    'summary: An update N',
    'summary: "One\nlastmod: 2023-01-0N\ntitle: N"',
    "summary: 'One\n  two N'",
    "summary: It's N",
    'summary: |\n  title: "N',
    'summary: "a \\" b\ndate: N"',
  ],
  tags: [
    'tags: [a, "N"]',
    'tags:\n- a\n- N',
    'tags: [\n  a,\n  N\n]',
    'tags: {\ntitle: N }',
    'tags: "a\nb: N"',
    'tags: ["]",\ntitle: N]',
  ],
  base: ['base: &b\n  title: N\n  updated: 2024-01-0N\n<<: *b', '# title: N', ''],
};
const TOML = {
  title: ['title = "Rye N"', "title = 'Rye # N' # so", 'title = """\nRye\nN"""', '"title" = "N"'],
  date: ['date = 2020-01-0N', 'date = 2020-01-0N 10:00:00Z # then', 'date = ""', 'date.created = 2020-01-0N'],
  updated: ['updated = "2021-01-0N"', 'updated = [2021-01-0N]', 'updated = [\n2021-01-0N,\n]'],
  summary: ['summary = "date = N"', 'summary = """\nlastmod = 2023-01-0N\n[extra]\n"""', ''],
  table: [
    '[extra]\nlastmod = 2022-01-0N',
    '[params]\nrevised = 2022-01-0N',
    '[[more]]\nedited = 2022-01-0N',
    '[extra.deep]\nlastmod = 2022-01-0N',
    '',
  ],
};

function pairOf(random) {
  const [fence, forms] = random.pick([
    ['---', YAML],
    ['---', YAML],
    ['+++', TOML],
  ]);
  const lineEnd = random.pick(['\n', '\r\n']);
  const linesFor = (key) => random.pick(forms[key]).replaceAll('N', () => 1 + random.below(2));
  const keys = Object.keys(forms).filter(() => random.chance(0.6));
  const shuffled = keys
    .map((key) => [random.below(100), key])
    .sort(([a], [b]) => a - b)
    .map(([, key]) => key);
  const first = shuffled.map(linesFor);
  const changed = random.below(first.length);
  const second = first.map((lines, at) => (at === changed ? linesFor(shuffled[at]) : lines));
  return [first, second].map((lines) => {
    const anchor = lines.some((line) => line.includes('*a'))
      ? [`first: &a 2019-01-0${1 + random.below(2)}`]
      : [];
    return Buffer.from([fence, ...anchor, ...lines, fence, 'Text.', ''].join('\n').replaceAll('\n', lineEnd));
  });
}

function parse(bytes) {
  try {
    return parseDocument({ bytes }, {});
  } catch {
    return undefined;
  }
}

const pairs = Array.from({ length: ROUNDS }, (_, seed) => pairOf(randomOf(seed)).map(parse)).filter(
  ([a, b]) => a && b,
);
const headOf = ({ block }) => block.source.toLowerCase();

test('quickKeys', () => {
  const known = pairs.flat().filter(({ block, syntax }) => {
    const keys = scanKeys(block.source, syntax, mayHoldDate);
    if (keys) expect(keys, block.source).toEqual(listKeys(block, mayHoldDate));
    return keys;
  });
  expect(known.length).toBeGreaterThan(pairs.length / 2);
});

test('quickSplit', () => {
  const known = pairs.flat().filter((document) => {
    const halves = splitWithoutParsing(Buffer.from(document.text), {});
    if (halves)
      expect([halves.head, String(halves.body)]).toEqual([
        headOf(document),
        document.text.slice(document.bodyStart),
      ]);
    return halves;
  });
  expect(known.length).toBeGreaterThan(pairs.length);
  expect(splitWithoutParsing(Buffer.from('---\nx = y, so they say\n---\n'), {})).toBeUndefined();
});

const modifiedOf = ({ block }) =>
  block.entries
    .flatMap(({ path, text }) => (/mod|updat|edit|revis/.test(path.at(-1)) ? [[path, text]] : []))
    .concat([block.data.updated]);

test.for([
  ['haveSameModified', haveSameModified, modifiedOf],
  ['haveSameTitle', haveSameTitle, ({ block }) => block.data.title],
  ['differOnlyInTags', differOnlyInTags, ({ block }) => ({ ...block.data, tags: undefined })],
])('%s', ([, saysSame, valueIn]) => {
  const same = pairs.filter(([a, b]) => a.text !== b.text && saysSame(headOf(a), headOf(b)));
  for (const [a, b] of same) expect(valueIn(a), a.text + b.text).toEqual(valueIn(b));
  expect(same.length).toBeGreaterThan(pairs.length / 500);
});
