import { expect, test } from 'vitest';
import { asksGit, readsKey, sortsByKey } from '../../../src/site/advice/search-code.js';

test.each([
  ['{{ post.data.updated or post.date }}', true],
  ['{post.data?.updated && <p>Updated</p>}', true],
  ['{% if updated %}', true],
  ['{% updatedOn updated, page.date %}', true],
  ["page['updated']", true],
  ['const { title, updated } = post.data;', true],
  ['const { post: { data: { updated, title }, id } } = Astro.props;', true],
  ['posts.map(({ data: { image: { src }, updated }, slug }) => show(slug));', true],
  ['const schema = z.object({ title, updated: z.date().optional() });', false],
  ['save({ data: { updated: now } });', false],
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
  ['git log -1 --format=%cd -- "$file"', true],
  ['`git log -1 --format="%ct" -- #{path}`', true],
  ["execSync('git log --name-only --format=%cI')", true],
  ['run(["git", "log", "-1",\n  "--format=%ci",\n  str(path),\n])', true],
  ["execSync('git log -1 --format=%cI', { cwd }).toString()", false],
  ['execSync(`git log -1 --pretty=format:"%h %cI"`)', false],
  ["execFileSync('git', ['log', '-1', '--format=%cI'], { cwd })", false],
])('%j asks git for a date: %s', (code, expected) => expect(asksGit(code)).toBe(expected));
