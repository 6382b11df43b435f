// Counts which statements of src/ run, in the tests and in every process that they start.
import { resolve } from 'node:path';
import { createInstrumenter, type Instrumenter } from 'istanbul-lib-instrument';

export const HITS: string = resolve('coverage');

/** Each process writes the numbers of the statements that it ran, by file. A test's own process is asked to. */
const SAVE_AT_EXIT = `
;if (!globalThis.saveCoverage) {
  globalThis.saveCoverage = () => {
    const ran = ({ s }) => Object.keys(s).filter((id) => s[id] > 0);
    const hits = Object.values(globalThis.__coverage__ ?? {}).map((file) => [file.path, ran(file)]);
    const name = ${JSON.stringify(HITS)} + '/' + process.pid + '-' + process.hrtime.bigint() + '.json';
    try { process.getBuiltinModule('node:fs').writeFileSync(name, JSON.stringify(hits)); } catch {}
  };
  process.on('exit', globalThis.saveCoverage);
}`;

const instrumenter: Instrumenter = createInstrumenter({
  esModules: true,
  // The package's types lack this option.
  ...{ parserPlugins: ['typescript', 'importAttributes'] },
});

export function instrument(source: string, path: string): string {
  return instrumenter.instrumentSync(source, resolve(path)) + SAVE_AT_EXIT;
}

/** The line of each statement, by its number. */
export function listStatementLines(source: string, path: string): [id: string, line: number][] {
  instrumenter.instrumentSync(source, path);
  return Object.entries(instrumenter.lastFileCoverage().statementMap).map(([id, { start }]) => [
    id,
    start.line,
  ]);
}
