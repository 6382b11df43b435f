import { expect, test } from 'vitest';
import { asksGit, readsKey, sortsByKey } from '../../src/advice/code.js';

test.each([
  ['{{ post.data.updated or post.date }}', true],
  ['{post.data?.updated && <p>Updated</p>}', true],
  ['{% if updated %}', true],
  ['{% updatedOn updated, page.date %}', true],
  ["page['updated']", true],
  ['const { title, updated } = post.data;', true],
  ['function Post({ date, updated }) {', true],
  ['frontmatter {\n  title\n  updated(formatString: "LL")\n}', true],
  ['<updated>{{ post.date }}</updated>', false],
  ['<p>This was updated. Last updated {{ date }}</p>', false],
  ['{{ "last updated" | t }}', false],
  ['<time class="updated">', false],
  ['updated: z.date(),', false],
  ['post.updated = new Date();', false],
  ['post.updatedBy, post.last_updated', false],
])('%j reads the key: %s', (code, expected) => expect(readsKey(code, 'updated')).toBe(expected));

test.each([
  ['posts.sort((a, b) => (b.data.updated ?? b.data.date) - a.data.date);', true],
  ["{% assign all = site.posts | sort: 'updated' %}", true],
  ['order_by: -updated', true],
  ['posts.sort(byDate);\nshow(post.updated);', false],
])('%j sorts by it: %s', (code, expected) => expect(sortsByKey(code, 'updated')).toBe(expected));

test.each([
  ['execSync(`git log -1 --pretty="format:%cI" "a.md"`)', true],
  ["spawnSync('git', ['log', '-1', '--format=%at', file])", true],
  ['{"date": "git Last Modified"}', true],
  ['git log -1 --format=%h', false],
])('%j asks git for a date: %s', (code, expected) => expect(asksGit(code)).toBe(expected));
