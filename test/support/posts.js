export const FILE = 'blog/post.md';

export const T1 = '2023-03-01T08:00:00Z';
export const T2 = '2023-04-02T09:15:00Z';
export const T3 = '2023-05-03T10:30:00Z';
export const T4 = '2023-06-04T11:45:00Z';
export const T5 = '2023-07-05T12:00:00Z';
export const FUTURE = '2190-01-01T00:00:00Z';

/** Long enough, and unlike other topics' text, for git's rename detection. `changes` rewrites lines by number. */
export function text(topic = 'bread', changes = {}) {
  const lines = Array.from(
    { length: 24 },
    (_, n) => changes[n] ?? `${topic} ${n}: a sentence about ${topic}.`,
  );
  return `${lines.join('\n')}\n`;
}

export const EDITED = text('bread', { 3: 'A better sentence.' });
export const EDITED_AGAIN = text('bread', { 3: 'A better sentence.', 20: 'Another one.' });

/** A post with the given dates. `keys` is further frontmatter. */
export function post({ pub, mod, keys = '', body = text() } = {}) {
  const dates = `${pub ? `pubDatetime: ${pub}\n` : ''}${mod ? `modDatetime: ${mod}\n` : ''}`;
  return `---\ntitle: Bread\n${keys}${dates}---\n\n${body}`;
}

export const DRAFT = 'draft: true\n';

/** A paragraph of `count` words that no other text has. */
export function paragraph(count) {
  const words = Array.from({ length: count }, (_, n) => `new${(n + 10).toString(36)}`);
  return `\n${words.join(' ').replace('n', 'N')}.\n`;
}
