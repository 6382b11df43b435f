import { randomPost } from './frontmatter.js';
import { randomOf } from './random.js';

const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 4000);
const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 0);

/** Runs `attempt` on one generated input for each seed, and names the seed and input of a failure. */
export function fuzz(generate, attempt) {
  for (let seed = FIRST_SEED; seed < FIRST_SEED + ROUNDS; seed++) {
    const input = generate(randomOf(seed));
    try {
      attempt(input);
    } catch (error) {
      error.message = `seed ${seed}, input ${JSON.stringify(input)}\n${error.message}`;
      throw error;
    }
  }
}

const NOISE = [
  ...'\n\n\n\r\t   :#-[]{},"\'\\&*!|>%@`?=.+~0e\0\x85\u00A0\u2028\u3000\uFEFFé'.split(''),
  ...[
    '\r\n',
    '---',
    '...',
    '+++',
    ': ',
    ' #',
    '- ',
    '\n  ',
    '\n- ',
    'null',
    'True',
    '<<',
    '🍞',
    'pubDatetime',
    'modDatetime',
  ],
];

export function mutated(random, source, most = 3) {
  let text = source;
  for (let count = random.below(most + 1); count > 0; count--) {
    const at = random.below(text.length + 1);
    text =
      text.slice(0, at) +
      (random.chance(0.8) ? random.pick(NOISE) : '') +
      text.slice(at + random.pick([0, 0, 1, 4]));
  }
  return Buffer.from(text).toString();
}

const SAMPLES = [
  '+++\ntitle = "Hi" # c\ntags = [\n  "a",\n]\npubDatetime = 2020-02-03\nx = { y = 1 }\n\n[extra]\nmodDatetime = ""\n[[menu]]\na.b = 1\n+++\nText\n',
  '{\n  "title": "Hi {",\n  "modDatetime": null,\n  "tags": ["a", {"b": 1}]\n}\nText\n',
  '---\n{title: Hi, modDatetime: , tags: [a]}\n---\nText\n',
  '% Title\n  goes on\n% One; Two\n\nText\n',
  'title: Hi\ntags:\n- a\n---\nText\n',
];

/** A post in any syntax, with a few random changes. */
export function damagedPost(random) {
  return mutated(random, random.chance(0.5) ? randomPost(random) : random.pick(SAMPLES));
}

const VALUES = [
  '',
  '',
  '',
  ' ',
  ' Two words',
  ' 12',
  ' 012',
  ' 1.5',
  ' 1e3',
  ' true',
  ' 2020-02-03T04:05:06Z',
  ' "a: b"',
  " ' c '",
  ' []',
  " ['a, [b]: c', d e ,f]",
  " 'it''s'",
  ' [a, "b", 1]',
  '  /a#b  ',
  ' 日本',
  ' &a /x',
  ' &b "y"',
  ' *a',
];

/** YAML that is, or is nearly, what the plain reader takes. */
export function plainYaml(random) {
  let indent = 0;
  const lines = Array.from({ length: 1 + random.below(6) }, () => {
    const value = random.pick(VALUES);
    const line = `${' '.repeat(indent)}${random.pick(['a:', 'b.c:', 'title:', 'x_1:', 'k:', '-', '# c'])}${value}\n`;
    indent = random.pick(value.trim() ? [indent, indent, indent, 0] : [indent, indent + 2, indent + 2, 0]);
    return line;
  });
  return mutated(random, lines.join('').replaceAll('\n', random.pick(['\n', '\n', '\r\n'])), 1);
}
