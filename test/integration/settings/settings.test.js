import fs from 'node:fs';
import Ajv from 'ajv';
import { describe, expect } from 'vitest';
import schema from '../../../schema.json' with { type: 'json' };
import { PRESETS } from '../../../src/site/generators/index.js';
import { findViolation } from '../../../src/site/settings/validate.js';
import { post, T1 } from '../../support/posts.js';
import { test } from '../../support/repo.js';

/** Adds empty posts at T1 and returns the frontmatter that each has afterwards. */
function stamped(repo, files, time = T1) {
  repo.commit(time, Object.fromEntries(files.map((file) => [file, '---\n---\n'])));
  return files.map((file) => repo.read(file).slice(4, -4).trim());
}

const DEFAULT = `pubDatetime: ${T1}`;

test('the nearest settings apply, from either kind of file', ({ repo }) => {
  repo.write({
    'package.json': '{"frontdate": {"published": "top"}}',
    'b/package.json': '{"devDependencies": {"frontdate": "1"}}',
  });
  repo.settings({ published: ['meta', 'born'] }, 'a');
  expect(stamped(repo, ['a/x/1.md', 'b/2.md'])).toEqual([`meta:\n  born: ${T1}`, `top: ${T1}`]);
});

test('include and exclude take globs and folders, relative to the settings', ({ repo }) => {
  repo.settings(
    { include: ['./blog/', 'notes\\**', 'talks/*.qmd', '.hidden'], exclude: ['**/old', 'blog/*.mdx'] },
    'site',
  );
  const files = {
    'blog/a.md': DEFAULT,
    'notes/b/a.md': DEFAULT,
    'talks/a.qmd': DEFAULT,
    '.hidden/a.md': DEFAULT,
    'blog/a.yaml': '',
    'blog/old/a.md': '',
    'blog/a.mdx': '',
    'a.md': '',
  };
  expect(
    stamped(
      repo,
      Object.keys(files).map((file) => `site/${file}`),
    ),
  ).toEqual(Object.values(files));
});

test('overrides change parts of a site, and later ones win', ({ repo }) => {
  repo.settings({
    format: 'DD.MM.YYYY',
    overrides: [
      { include: 'docs', published: 'ms.date' },
      { include: 'docs/api/**', published: false },
    ],
  });
  expect(stamped(repo, ['a.md', 'docs/a.md', 'docs/api/a.md'])).toEqual([
    'pubDatetime: 01.03.2023',
    'ms.date: 01.03.2023',
    'modDatetime: 01.03.2023',
  ]);
});

test('format and timezone spell new values', ({ repo }) => {
  repo.settings({ format: 'YYYY-MM-DD HH:mm Z', timezone: 'Europe/Berlin' });
  expect(stamped(repo, ['a.md'], '2023-03-26T01:00:00Z')).toEqual(['pubDatetime: 2023-03-26 03:00 +02:00']);
});

test('stray spaces around a key or a glob do not count', ({ repo }) => {
  repo.settings({ include: ' blog ', published: ' date ' });
  expect(stamped(repo, ['blog/a.md'])).toEqual([`date: ${T1}`]);
});

test('"none" turns detection off', ({ repo }) => {
  repo.write({ 'hugo.toml': '' });
  repo.settings({ preset: 'none' });
  expect(stamped(repo, ['a.md'])).toEqual([DEFAULT]);
});

test.for(['utf8', 'utf16le'])('settings saved with a BOM in %s', (encoding, { repo }) => {
  repo.write({ 'frontdate.config.json': Buffer.from('\uFEFF{\r\n"published": "date"}\r\n', encoding) });
  expect(stamped(repo, ['a.md'])).toEqual([`date: ${T1}`]);
});

test.for([
  ['{\n"timeZone": "UTC"}', ':2: "timeZone" is not a setting. Did you mean "timezone"?'],
  [
    '{"overrides": [\n{"include": "a",\n"modifed": "x"}]}',
    ':3: "overrides.0.modifed" is not a setting. Did you mean "modified"?',
  ],
  ['{"preset": "hgo"}', 'Did you mean "hugo"?'],
  ['{"published": true}', '"published" must be a key name'],
  ['{"timezone": "Mars/Olympus"}', 'must be an IANA zone'],
  ['{"format": "yyyy"}', '"format" cannot be used'],
  ['{"include": "../x"}', 'must stay below'],
  ['{\n"insert": true,\n}', ':3: not valid JSON'],
  ['{\n"insert": true,\n"onAdd": keep\n}', ':3: not valid JSON'],
  ['[]', 'must be an object'],
])('%j is refused', ([text, message], { repo }) => {
  repo.add({ 'frontdate.config.json': text, 'a.md': post() });
  expect(repo.cli()).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(repo.read('a.md')).toBe(post());
});

describe('the schema', () => {
  const source = fs.readFileSync('src/site/settings/settings.ts', 'utf8');
  const keysOfType = (name) =>
    [...new RegExp(`interface ${name}\\b[^}]*`).exec(source)[0].matchAll(/^ {2}(\w+)\?:/gm)].map(
      (match) => match[1],
    );

  test('names the presets that the code has', () => {
    expect(schema.definitions.preset.enum).toEqual(Object.keys(PRESETS));
  });

  test('has the keys that the code has', () => {
    expect(Object.keys(schema.properties)).toEqual([
      '$schema',
      ...keysOfType('PostSettings'),
      ...keysOfType('Settings'),
    ]);
    expect(Object.keys(schema.properties.overrides.items.properties)).toEqual(keysOfType('PostSettings'));
    expect(Object.keys(schema.definitions.type.properties)).toEqual(keysOfType('ContentType'));
    expect(Object.keys(schema.definitions.field.properties)).toEqual(keysOfType('Field'));
  });

  test('means to frontdate what it means to a standard validator', () => {
    const accepts = new Ajv().compile(schema);
    const values = [
      true,
      false,
      null,
      1,
      '',
      'keep',
      'hugo',
      'list',
      [],
      [''],
      ['a'],
      [1],
      {},
      [{}],
      [{ include: 'a' }],
      { a: {} },
      { a: 1 },
    ];
    const places = [
      ...[...Object.keys(schema.properties), 'other'].map((key) => (value) => ({ [key]: value })),
      ...Object.keys(schema.definitions.type.properties).map((key) => (value) => ({
        types: { t: { [key]: value } },
      })),
      ...Object.keys(schema.definitions.field.properties).map((key) => (value) => ({
        types: { t: { fields: { f: { [key]: value } } } },
      })),
    ];
    for (const settings of places.flatMap((place) => values.map(place))) {
      expect(findViolation(settings) === undefined, JSON.stringify(settings)).toBe(accepts(settings));
    }
  });
});

test.for([
  ['Asia/Kathmandu', '2023-03-01 13:45 +05:45'],
  ['Europe/London', '2023-03-01 08:00 +00:00'],
  ['Africa/Abidjan', '2023-03-01 08:00 +00:00'],
  ['america/st_johns', '2023-03-01 04:30 -03:30'],
])('%s is the same zone for the hook and for backfill, on any machine', ([timezone, expected], { repo }) => {
  repo.env.TZ = 'Asia/Tokyo';
  repo.settings({ timezone, format: 'YYYY-MM-DD HH:mm Z' });
  repo.bypass(T1, { 'b.md': '---\n---\n' });
  repo.frontdate('--force');
  expect([...stamped(repo, ['a.md']), repo.read('b.md').split('\n')[1]]).toEqual(
    Array(2).fill(`pubDatetime: ${expected}`),
  );
});
