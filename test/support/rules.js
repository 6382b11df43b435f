import { parseOffset } from '../../src/core/dates/zones.js';
import { applyEdits, encodePost } from '../../src/core/rules/apply.js';
import { decide } from '../../src/core/rules/decide.js';
import { isPost, parsePost } from '../../src/core/rules/post.js';
import { DEFAULT_TRAITS, PRESETS } from '../../src/site/generators/index.js';

export function momentOf(iso) {
  return { ms: Date.parse(iso), offset: parseOffset(iso.slice(19)) };
}

export function profileOf({ preset = 'none', ...rest } = {}) {
  return {
    ...DEFAULT_TRAITS,
    ...PRESETS[preset].traits,
    preset,
    site: '',
    edits: 'auto',
    onAdd: 'keep',
    insert: true,
    ignoreKeys: [],
    ...rest,
  };
}

export function parse(source, settings, path = 'post.md') {
  const post = parsePost(path, { bytes: Buffer.from(source) }, profileOf(settings));
  return isPost(post) ? post : undefined;
}

/** The bytes of a post after the rules have dated it; `published` and `edit` are ISO times. */
export function dated(source, { published, edit }, settings, path) {
  const post = parse(source, settings, path);
  const { edits } = decide(post, {
    published: published && momentOf(published),
    edit: edit && momentOf(edit),
  });
  const bytes = encodePost(applyEdits(post, edits));
  return typeof source === 'string' ? bytes.toString() : bytes;
}
