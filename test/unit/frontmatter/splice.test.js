import { describe, expect, test } from 'vitest';
import { T1, T2 } from '../../support/posts.js';
import { dated, parse } from '../../support/rules.js';

const BOTH = { published: T1, edit: T2 };
const P = `pubDatetime: ${T1}`;
const M = `modDatetime: ${T2}`;

/** In a case, «text» is inserted and ‹text› is removed. */
function expectSplice(marked, settings) {
  const before = marked.replace(/«[^»]*»|[‹›]/g, '');
  const after = marked.replace(/‹[^›]*›|[«»]/g, '');
  expect(dated(before, BOTH, settings)).toBe(after);
  expect(dated(after, BOTH, settings)).toBe(after);
}

describe('YAML', () => {
  test.each(
    Object.entries({
      'empty frontmatter': `---\n«${P}\n${M}\n»---\n`,
      'empty frontmatter with CRLF': `---\r\n«${P}\r\n${M}\r\n»---\r\nHi`,
      'only a comment': `---\n# hi\n«${P}\n${M}\n»---\n`,
      'no final newline': `---\na: 1«\n${P}\n${M}»\n---`,
      'blank lines before the fence': `\n \n---\na: 1«\n${P}\n${M}»\n---\n`,
      'a BOM and spaces after the fences': `\uFEFF--- \na: 1«\n${P}\n${M}»\n---\t\n`,
      'closing dots': `---\na: 1«\n${P}\n${M}»\n...\nText\n\n---\n`,
      'a named language': `---yaml\na: 1«\n${P}\n${M}»\n---\n`,
      'CR line ends': `---\ra: 1«\r${P}\r${M}»\r---\rHi`,
      'empty keys': `---\npubDatetime:« ${T1}»\nmodDatetime: «${T2}»\n---\n`,
      'empty keys with comments': `---\npubDatetime:« ${T1}» # a\nmodDatetime:« ${T2}»    # b\n# c\n---\n`,
      'null and tilde': `---\npubDatetime: ‹null›«${T1}»\nmodDatetime:  ‹~›«${T2}» # b\n---\n`,
      'empty strings': `---\npubDatetime: ‹""›«${T1}»\nmodDatetime: ‹''›«${T2}»\n---\n`,
      'quoted keys': `---\n"pubDatetime": ${T1}\n'modDatetime' :« ${T2}»\n---\n`,
      'quotes are copied': `---\npubDatetime: '2023-03-01' # a«\nmodDatetime: '2023-04-02'»\nz: 1\n---\n`,
      'a value on the next line': `---\npubDatetime:\n  ${T1}«\n${M}»\nz: 1\n---\n`,
      'a folded value': `---\n${P}\nmodDatetime: >-\n  ‹${T1}›«${T2}»\nz: 1\n---\n`,
      'a tag': `---\n${P}\nmodDatetime: !!timestamp ‹${T1}›«${T2}»\n---\n`,
      'an alias for the date': `---\npubDatetime: &day ${T1}\nmodDatetime: ‹*day›«${T2}»\n---\n`,
      'a merged key': `---\nbase: &b {modDatetime: ${T1}}\n<<: *b\n${P}«\n${M}»\n---\n`,
      'an indented map': `---\n  a: 1«\n  ${P}\n  ${M}»\n---\n`,
      'a flow map': `---\n{a: 1, b: [2]«, ${P}, ${M}»}\n---\n`,
      'an empty flow map': `---\n{«${P}, ${M}»}\n---\n`,
      'a flow map on several lines': `---\n{\n  ${P}, # a«\n  ${M},»\n  b: 2\n}\n---\n`,
      'a comma in a flow map': `---\n{pubDatetime: "Mar 1, 2023"«, modDatetime: "Apr 2, 2023"»}\n---\n`,
      'a list last': `---\ntags:\n- a\n- b«\n${P}\n${M}»\n\n---\n`,
      'a text that keeps its blank lines': `---\n«${P}\n${M}\n»a: |+\n  x\n\n---\n`,
      'a text that ends in a line of spaces': `---\n«${P}\n${M}\n»a: >-\n  x\n   \n---\n`,
      'an empty folded value with a comment': `---\n${P}\nmodDatetime: ‹>›«${T2}» # later\n---\n`,
      'dashes inside a text': `---\na: |\n  ---\n  x«\n${P}\n${M}»\n---\n`,
      'duplicates of another key': `---\na: 1\na: 2«\n${P}\n${M}»\n---\n`,
      'the key deeper down and in the body': `---\nog:\n  modDatetime: 2001-01-01«\n${P}\n${M}»\n---\nmodDatetime: x\n`,
      'a title that goes on without indent': `---\ntitle: "One\ntwo"«\n${P}\n${M}»\n---\n`,
      'a list that goes on without indent': `---\n${P}«\n${M}»\ntags: [\n"a",\n"b"\n]\n---\n`,
      'a key named __proto__': `---\n__proto__: {pubDatetime: 2001-01-01}«\n${P}\n${M}»\n---\n`,
    }),
  )('%s', (_, marked) => expectSplice(marked));

  test.each(
    Object.entries({
      'a missing parent': `---\na: 1«\nlast_update:\n  date: ${T2}»\n---\n`,
      'an empty parent': `---\nlast_update:«\n  date: ${T2}» # who\na: 1\n---\n`,
      'a parent with keys': `---\nlast_update:\n    author: me«\n    date: ${T2}»\n# next\na: 1\n---\n`,
      'a flow parent': `---\nlast_update: { author: me«, date: ${T2}» }\n---\n`,
    }),
  )('a nested key with %s', (_, marked) =>
    expectSplice(marked, { published: [], modified: [['last_update', 'date']] }),
  );

  test('without an opening fence, under Hexo only', () => {
    expectSplice('title: Hi«\ndate: 2023-03-01 08:00:00\nupdated: 2023-04-02 09:15:00»\n---\nText\n', {
      preset: 'hexo',
    });
    expect(parse('title: Hi\n---\nText\n')).toBeUndefined();
  });
});

describe('TOML', () => {
  test.each(
    Object.entries({
      'an empty block': `+++\n«pubDatetime = ${T1}\nmodDatetime = ${T2}\n»+++\n`,
      'keys above the first table': `+++\na = [\n 1,\n] # c«\npubDatetime = ${T1}\nmodDatetime = ${T2}»\n\n[extra]\nmodDatetime = 1\n+++\n`,
      'only tables': `+++\r\n«pubDatetime = ${T1}\r\nmodDatetime = ${T2}\r\n»[[menu]]\r\na = 1\r\n+++\r\n`,
      'quotes and spacing': `+++\npubDatetime='2023-03-01'«\nmodDatetime='2023-04-02'»\nz = """\n[x]\n"""\n+++\n`,
      'an empty string': `+++\npubDatetime = ‹""›«${T1}» # a«\nmodDatetime = ${T2}»\n+++\n`,
    }),
  )('%s', (_, marked) => expectSplice(marked));

  test.each([
    `+++\na = 1«\nextra.updated = ${T2}»\n+++\n`,
    `+++\n[extra]\na = 1«\nupdated = ${T2}»\n[other]\n+++\n`,
    `+++\nextra = { a = 1«, updated = ${T2}» }\n+++\n`,
  ])('a nested key in %j', (marked) =>
    expectSplice(marked, { published: [], modified: [['extra', 'updated']] }),
  );

  test('a spelling that TOML has no type for is quoted', () => {
    expectSplice('+++\na = 1«\npubDatetime = "01.03.2023"\nmodDatetime = "02.04.2023"»\n+++\n', {
      format: 'DD.MM.YYYY',
    });
  });
});

describe('JSON', () => {
  test.each([
    `{\n\t"title": "a } \\" b"«,\n\t"pubDatetime": "${T1}",\n\t"modDatetime": "${T2}"»\n}\n\nText {}\n`,
    `{"pubDatetime":‹null›«"${T1}", "modDatetime": "${T2}"»,"a":[1]}\nText`,
    `---json\n{\n  "pubDatetime": "${T1}",«\n  "modDatetime": "${T2}",»\n  "a": 1\n}\n---\n`,
  ])('%j', (marked) => expectSplice(marked));
});

describe('Pandoc title blocks', () => {
  test.each([
    '% Title«\n%\n% 2023-03-01»\n\nText\n',
    '% A long\n  title\n% One; Two«\n% 2023-03-01»\n\nText\n',
    '%\r\n% One\r\n%« 2023-03-01»\r\n\r\nText',
    '% Title\n% One\n% June 15, 2006\n\nText\n',
  ])('%j', (marked) => expectSplice(marked, { preset: 'pandoc' }));
});

describe('encodings', () => {
  const text = (dates) => `---\ntitle: Café${dates}\n---\nÀ bientôt\n`;
  test.each([
    ['Latin-1', (source) => Buffer.from(source, 'latin1')],
    ['UTF-16 LE', (source) => Buffer.from(`\uFEFF${source}`, 'utf16le')],
    ['UTF-16 BE', (source) => Buffer.from(`\uFEFF${source}`, 'utf16le').swap16()],
    ['a UTF-8 BOM with stray bytes', (source) => Buffer.from(`\xEF\xBB\xBF${source}\x85\x93\xFF`, 'latin1')],
  ])('%s', (_, encode) => {
    expect(dated(encode(text('')), BOTH)).toEqual(encode(text(`\n${P}\n${M}`)));
  });
});

test.each([
  '',
  '# Title\n\n---\n\na: 1\n\n---\n',
  '---\n\nA rule, then prose.\n\n---\n',
  '---\n\n*Prose* with [a link](x) and a rule above.\n\n---\n',
  '---\n\nA rule and no other.\n',
  '----\na: 1\n----\n',
  '  ---\n  a: 1\n  ---\n',
  '{{< note >}}\n',
  '{% raw %}\n',
  '{/* MDX */}\n',
  '% a comment\n',
])('%j has no frontmatter', (source) => {
  expect(parse(source)).toBeUndefined();
});

test.each([
  ['---\na: 1\ntitle: Why: a story\n---\n', 3, /not valid YAML/],
  ['---\ntitle:\u00A0Hi\na: 1\n---\n', 2, /no-break space/],
  ['\n---\ntitle: Hi\n\nText\n', 2, /never closed/],
  ['+++\na = 1\nb = \n+++\n', 3, /not valid TOML/],
  ['{\n"a": 1,\n}\n', 3, /not valid JSON/],
  ['---\npubDatetime:\npubDatetime:\n---\n', 3, /twice/],
  [`---\n${P}\nmodDatetime: &m ${T1}\nseen: *m\n---\n`, 3, /without changing other keys/],
  ['---\npubDatetime: 01/02/2023\n---\n', 2, /day or month first.*"format"/],
])('%j is refused at line %i', (source, line, message) => {
  expect(() => dated(source, BOTH)).toThrow(
    expect.objectContaining({ line, message: expect.stringMatching(message) }),
  );
});
