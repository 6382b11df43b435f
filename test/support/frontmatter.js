const PAIRS = [
  'title: Plain words',
  'title: "Quoted: with # marks"',
  "summary: 'It''s here'   # why",
  'price:   1.50',
  'big: 12345678901234567890',
  'event: 2020-01-01',
  'flag: no',
  'nothing:',
  'naïve: 日本語 🍞',
  'url: https://example.com/a#b',
  '"quoted key": 0x1F',
  'tags: [a,   "b", {c: d}]',
  'tags: []',
  'list:\n- one\n- two',
  'list:\n  - one # first\n\n  - pubDatetime: 2001-01-01',
  'nested:\n    modDatetime: 2001-01-01\n    deep: {pubDatetime: x}',
  'literal: |\n  pubDatetime: 2001-01-01\n\n  # not a comment',
  'kept: |+\n  text\n',
  'folded: >-\n  one\n  two',
  'wrapped: one\n  two',
  'anchor: &a [1, 2]\nalias: *a',
];
const FILLERS = ['', '# modDatetime: 2001-01-01', '   '];
const UNSET = ['', ' ', ' # later', '   # later'];
const DATES = ['2020-02-03', '"2020-02-03T04:05:06Z"', "'Feb 03 2020'", '2020-02-03 04:05:06 +0900 # set'];

/** A post with random YAML frontmatter. Its modified date is unset or missing; its published date may be too. */
export function randomPost(random) {
  const keyOf = (pair) => pair.split(':')[0];
  const chosen = new Map(
    Array.from({ length: random.below(7) }, () => random.pick(PAIRS)).map((pair) => [keyOf(pair), pair]),
  );
  const lines = [...chosen.values()];
  const insert = (line) => lines.splice(random.below(lines.length + 1), 0, line);
  const key = (name) => random.pick([name, name, `"${name}"`]);
  if (random.chance(0.7))
    insert(`${key('pubDatetime')}:${random.chance(0.5) ? random.pick(UNSET) : ` ${random.pick(DATES)}`}`);
  if (random.chance(0.5)) insert(`${key('modDatetime')}:${random.pick(UNSET)}`);
  if (random.chance(0.4)) insert(random.pick(FILLERS));
  const body = random.pick(['', '\n', '\nText', '\n\n---\npubDatetime:\n---\n']);
  const source = `${random.pick(['', '', '\uFEFF'])}---\n${lines.map((line) => `${line}\n`).join('')}---${body}`;
  return source.replaceAll('\n', random.pick(['\n', '\r\n']));
}
