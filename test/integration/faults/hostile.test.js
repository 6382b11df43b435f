import { expect } from 'vitest';
import { post, T1 } from '../../support/posts.js';
import { test } from '../../support/repo.js';
import { onTerminal } from '../../support/terminal.js';

const NAMES = [
  '::error::a.md',
  'a\n::stop-commands::x\n.md',
  '\x1b[2J\x9b2J.md',
  '##[group]a.md',
  'a,title=b%0A.md',
  '\u202Edm.md',
];
const VALUE = String.raw`"\n::set-env name=A::b\r\e]0;x\a##[error]"`;

test.for([
  ['--check'],
  ['--check', '--format', 'github'],
  ['--check', '--format', 'json'],
  ['--force', '--dry-run'],
  ['--force'],
  ['list'],
  ['dates'],
  ['touch', '--dry-run'],
])('names and values inject nothing into %s %s %s', (args, { repo }) => {
  repo.bypass(
    T1,
    Object.fromEntries(
      NAMES.map((name) => [name, `---\ntitle: ${VALUE}\nmodDatetime: ${VALUE}\n---\n::add-mask::\x1b[1m\n`]),
    ),
  );
  const { output } = repo.cli(...args);
  expect(output).toContain('error');
  expect(output.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202E]|##\[/u);
  const commands = output.split('\n').filter((line) => /^\s*::/.test(line));
  expect(commands).toHaveLength(args.includes('github') ? 2 * NAMES.length : 0);
  for (const line of commands) expect(line).toMatch(/^::error file=[^:,]+,line=\d+,title=frontdate \w+::/);
});

test('JSON still gives the names back whole', ({ repo }) => {
  repo.bypass(T1, Object.fromEntries(NAMES.map((name) => [name, post()])));
  expect(repo.findings()).toEqual(NAMES.toSorted().map((name) => `missing ${name}`));
});

test.for([
  [{}, true],
  [{ NO_COLOR: '1' }, false],
])('colour on a terminal with %j: %s', async ([env, coloured], { repo }) => {
  repo.add({ 'a.md': post() });
  const { output } = await onTerminal(repo, 'frontdate', [], env);
  expect([output.includes('set pubDatetime'), output.includes('\x1b[')]).toEqual([true, coloured]);
});

test('a long backfill shows its progress on a terminal', async ({ repo }) => {
  repo.bypass(T1, { 'a.md': post() });
  repo.beforeGit('log', 'sleep 2');
  expect((await onTerminal(repo, 'frontdate --force')).output).toContain('reading history');
});
