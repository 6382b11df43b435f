// npm run suite -- coverage [ part of a test file's name…]
// Runs the everyday tests on a counting build, and prints the lines of src/ that none of them reached.
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { execa } from 'execa';
import { HITS, listStatementLines } from './instrument.js';

function readHits(): Set<string> {
  const hits = new Set<string>();
  for (const name of readdirSync(HITS)) {
    const text = readFileSync(join(HITS, name), 'utf8');
    // Some tests kill a process, which may be writing this.
    const files: [string, string[]][] = text.endsWith(']]]') ? JSON.parse(text) : [];
    for (const [path, ids] of files) for (const id of ids) hits.add(`${id} ${path}`);
  }
  return hits;
}

function report(hits: ReadonlySet<string>): void {
  let [total, missed] = [0, 0];
  const names = readdirSync('src', { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.ts'),
  );
  for (const name of names.sort()) {
    const path = resolve('src', name);
    const statements = listStatementLines(readFileSync(path, 'utf8'), path);
    const untried = statements.filter(([id]) => !hits.has(`${id} ${path}`)).map(([, line]) => line);
    total += statements.length;
    missed += untried.length;
    if (untried.length > 0) console.log(`src/${name}: ${[...new Set(untried)].join(', ')}`);
  }
  console.log(
    `${total - missed} of ${total} statements ran (${(100 - (100 * missed) / total).toFixed(1)}%).`,
  );
}

rmSync(HITS, { recursive: true, force: true });
mkdirSync(HITS);
const counting = execa({ stdio: 'inherit', preferLocal: true, env: { COVERAGE: '1' } });
try {
  await counting('npm', ['run', '--silent', 'build']);
  const { exitCode } = await counting('vitest', ['run', ...process.argv.slice(2)], { reject: false });
  process.exitCode = exitCode ?? 1;
  report(readHits());
} finally {
  await execa('npm', ['run', '--silent', 'build']);
  rmSync(HITS, { recursive: true });
}
