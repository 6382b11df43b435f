import { existsSync, readFileSync } from 'node:fs';
import { type Decoded, decode } from '../../frontmatter/encoding.js';

export interface FileWrite {
  /** Absolute. */
  file: string;
  before: Decoded | undefined;
  after: string;
  executable?: boolean;
}

/** What `init` is going to do. It is empty where everything is in place. */
export interface Setup {
  writes: FileWrite[];
  actions: { description: string; run(): void }[];
  /** What is left for a person to do. */
  advice: string[];
}

export function readText(file: string): Decoded | undefined {
  return existsSync(file) ? decode(readFileSync(file)) : undefined;
}

/** Plans a file's new text, unless that is what it holds already. */
export function planWrite(
  setup: Setup,
  file: string,
  edit: (text: string | undefined) => string,
  executable?: boolean,
): void {
  const before = readText(file);
  const after = edit(before?.text);
  if (after !== before?.text) setup.writes.push({ file, before, after, executable });
}

export function shellWord(text: string): string {
  return /^[\w./@+][\w./@+-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
