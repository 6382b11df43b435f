const IMAGE = /!\[([^[\]]{1,1000})\]/g;
const ALT = /\salt=(?:"([^"]{1,1000})"|'([^']{1,1000})')/g;

function keepLetters(alt: string): string {
  return alt.replace(/&#?\w+;|[^\p{L}\p{N}]/gu, '').toLowerCase();
}

/** A tag's attributes are not wording. So where the other version has an image as a tag, its alt text is left out here too. */
export function removeSharedAltTexts(text: string, other: string): string {
  if (!text.includes('![') || !other.includes('alt=')) return text;
  const inTags = new Set(
    [...other.matchAll(ALT)].map(([, double, single]) => keepLetters(double ?? single ?? '')),
  );
  const inMarkdown = new Set(other.match(IMAGE));
  return text.replace(IMAGE, (image, alt) =>
    inTags.has(keepLetters(alt)) && !inMarkdown.has(image) ? '![]' : image,
  );
}
