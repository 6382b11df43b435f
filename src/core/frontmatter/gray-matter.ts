import { getErrorMessage } from '../../util/errors.js';
import { loadGrayMatter } from '../../util/lazy-packages.js';
import { type Data, isPlainObject, SyntaxFault } from './syntax.js';

function refuse(): never {
  throw new Error('frontmatter is never evaluated');
}

/**
 * Reads a YAML block as Astro, Eleventy, Docusaurus and VitePress do. Call it only on a block that
 * is known to be within the limits: gray-matter has none.
 */
export function parseWithGrayMatter(source: string): Data {
  try {
    // The fence is written here, so no post can name a language. Passing options turns the cache off.
    const { data } = loadGrayMatter()(`---\n${source}\n---\n`, {
      engines: { js: refuse, javascript: refuse },
    });
    return isPlainObject(data) ? data : {};
  } catch (error) {
    const { reason, mark } = error as { reason?: string; mark?: { position: number } };
    throw new SyntaxFault(reason ?? getErrorMessage(error), Math.max(0, (mark?.position ?? 1) - 1), {
      cause: error,
    });
  }
}
