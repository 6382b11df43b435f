/** Leaves room for a date and an extension within the 255 bytes that file systems allow. */
const LONGEST_BYTES = 180;

/** Keeps the letters and digits of every script. Returns nothing if there are none. */
export function slugify(text: string): string {
  const words =
    text
      .toLowerCase()
      .normalize()
      .replace(/['’]|\p{Join_Control}|\p{Variation_Selector}/gu, '')
      .match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu) ?? [];
  let slug = '';
  for (const char of words.join('-')) {
    if (Buffer.byteLength(slug + char) > LONGEST_BYTES) break;
    slug += char;
  }
  slug = slug.replace(/-$/, '');
  // Windows cannot check out a file with a device's name, and `index` would become the folder's own page.
  return /^(con|prn|aux|nul|com\d|lpt\d|index)$/.test(slug) ? `${slug}-post` : slug;
}
