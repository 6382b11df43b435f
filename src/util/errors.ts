/** Something to say about one file, or about the whole run where `file` is absent. */
export interface Notice {
  /** Relative to the repository root, with forward slashes. */
  file?: string;
  line?: number;
  /** Set on a warning about the whole site, for programs to go by. */
  code?: string;
  message: string;
}

/** Something wrong with a post that can be seen without its history. */
export interface Flaw {
  line: number;
  message: string;
}

/** frontdate could not run: usage, settings, no git, no repository or too little history. Exit code 2. */
export class FrontdateError extends Error {
  override name = 'FrontdateError';
}

/** One post cannot be handled. The message gives the cause and the fix. Exit code 1. */
export class PostError extends Error {
  readonly line: number;

  constructor(message: string, line = 1, options?: ErrorOptions) {
    super(message, options);
    this.line = line;
  }
}

/** A working copy cannot be opened, or another program holds it. Its text is untouched. */
export class FileUnavailable extends PostError {}

export type Problem = Notice & { file: string; line: number };

/** Turns a `PostError` into a notice, and lets any other error through. */
export function toProblem(file: string, error: unknown): Problem {
  if (error instanceof PostError) return { file, line: error.line, message: error.message };
  throw error;
}

export function getErrorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function getErrorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Takes a few words on how far a long run has come. */
export type Progress = (status: string) => void;
