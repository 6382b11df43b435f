import { PostError } from '../../util/errors.js';

export const MAX_POST_BYTES: number = 64 * 2 ** 20;
/** How much of a larger file is read, to tell whether it has frontmatter at all. */
export const SNIFF_BYTES: number = 2 ** 16;
export const MAX_FRONTMATTER_BYTES: number = 2 ** 20;
export const MAX_DEPTH = 100;
/** How many values all the aliases of one block may stand for. */
export const MAX_ALIASED_VALUES = 100_000;

/** Input past a limit. Unlike a syntax error, it is not handed to a more lenient reader. */
export class LimitError extends PostError {}

export function createTooDeepError(options?: ErrorOptions): LimitError {
  return new LimitError(
    `the frontmatter nests more than ${MAX_DEPTH} levels deep. Flatten it, or exclude the file.`,
    1,
    options,
  );
}
