import fs from 'node:fs';
import matter from 'gray-matter';
import { expect } from 'vitest';
import { post, T1, T2 } from '../../support/posts.js';
import { test } from '../../support/repo.js';
import { DOWN, ENTER, onTerminal } from '../../support/terminal.js';

const create = (repo, ...args) => repo.stampOn(T1, 'new', ...args);
const created = (repo, ...args) => /created (.*)/.exec(create(repo, ...args).output)?.[1];

const TYPES = {
  recipe: {
    folder: 'recipes/{course}',
    fileName: '{date}-{slug}',
    template: 'templates/recipe.md',
    fields: {
      course: { type: 'choice', choices: ['Starter', 'Main course'], required: true },
      serves: { pattern: '^\\d+$', default: '4' },
      vegan: { type: 'boolean', required: true },
      needs: { type: 'list' },
    },
  },
  note: { folder: 'notes', fileName: '{timestamp}.md' },
};

function withTypes(repo) {
  repo.settings({ exclude: 'templates', types: TYPES });
  repo.write({
    'templates/recipe.md':
      '---\n# Kept\ntitle: {{title}}\nheading: "How to: {{ title }}"\nneeds:\n- salt\n- {{needs}}\n---\n# {{title}}\n\n{{ page.url }}\n',
  });
}

test.for([
  [
    'astro-paper',
    'src/data/blog/rye-bread.md',
    `---\ntitle: Rye bread\nauthor: Test Author\ndescription: ""\ndraft: true\npubDatetime: ${T1}\n---\n\n`,
  ],
  [
    'hugo',
    'content/posts/rye-bread.md',
    `---\ntitle: Rye bread\nauthor: Test Author\ndraft: true\ndate: ${T1.replace('Z', '+00:00')}\n---\n\n`,
  ],
  [
    'jekyll',
    '_posts/2023-03-01-rye-bread.md',
    '---\ntitle: Rye bread\nauthor: Test Author\npublished: false\ndate: 2023-03-01 08:00:00 +0000\n---\n\n',
  ],
])('a draft on the %s site', ([name, file, content], { repo }) => {
  repo.example(name);
  expect(created(repo, 'Rye', 'bread')).toBe(file);
  expect(repo.read(file)).toBe(content);
});

test('Zola gets TOML with its own keys', ({ repo }) => {
  repo.write({ 'zola.toml': '' });
  expect(repo.read(created(repo, 'Say "hi"', '--tags', 'a', '--published'))).toBe(
    `+++\ntitle = "Say \\"hi\\""\ntaxonomies.tags = ["a"]\nextra.author = "Test Author"\ndate = ${T1}\n+++\n\n`,
  );
});

test('without a generator it goes where the posts are, and takes every flag', ({ repo }) => {
  repo.write({ 'writing/a/index.md': post(), 'writing/b.md': post(), 'about.md': post() });
  const flags = [
    '--title',
    'Hi',
    '--description',
    'd: e',
    '--tags',
    'a, b c,',
    '--author',
    'Me',
    '--slug',
    'Own_name',
    '--featured',
    '--published',
  ];
  const file = created(repo, ...flags, '--set', 'weight=3', '--set', 'url=a=b', '--set', `pubDatetime=${T2}`);
  expect(file).toBe('writing/Own_name.md');
  expect(matter(repo.read(file)).data).toEqual({
    title: 'Hi',
    description: 'd: e',
    author: 'Me',
    tags: ['a', 'b c'],
    featured: true,
    weight: 3,
    url: 'a=b',
    pubDatetime: new Date(T2),
  });
});

test.for([
  ['Tom & Jerry\'s <b>"day"</b>: #1', 'tom-jerrys-b-day-b-1'],
  ['Привет, мир!', 'привет-мир'],
  ['नमस्ते दुनिया', 'नमस्ते-दुनिया'],
  ['Cafe\u0301 日本語', 'café-日本語'],
  ['../../etc/x', 'etc-x'],
  ['a\n---\ndraft: false \\ $& {{slug}} \x85\u2028', 'a-draft-false-slug'],
  ['no', 'no'],
  ['2024-01-01', '2024-01-01'],
  ['NUL', 'nul-post'],
  ['🎉❤️', '20230301080000'],
  ['語'.repeat(200), '語'.repeat(60)],
])('the title %j stays as it is', ([title, slug], { repo }) => {
  expect(created(repo, title)).toBe(`${slug}.md`);
  expect(matter(repo.read(`${slug}.md`)).data).toMatchObject({ title, draft: true });
});

test('a content type fills its folder, name, template and defaults', ({ repo }) => {
  withTypes(repo);
  const file = created(
    repo,
    'A "B": & $1',
    '--type',
    'recipe',
    '--set',
    'course=Main course',
    '--set',
    'vegan=no',
    '--set',
    'needs=rye,1',
  );
  expect(file).toBe('recipes/main-course/2023-03-01-a-b-1.md');
  const { data, content } = matter(repo.read(file));
  expect(data).toEqual({
    title: 'A "B": & $1',
    heading: 'How to: A "B": & $1',
    needs: ['salt', 'rye', '1'],
    course: 'Main course',
    serves: '4',
    vegan: false,
    draft: true,
    pubDatetime: new Date(T1),
  });
  expect(content).toBe('# A "B": & $1\n\n{{ page.url }}\n');
  expect(repo.read(file)).toContain('# Kept');
});

test('notes need no title and are named by the time', ({ repo }) => {
  expect(created(repo, '--type', 'note')).toBe('20230301080000.md');
  withTypes(repo);
  expect([1, 2].map(() => created(repo, '--type', 'note'))).toEqual([
    'notes/20230301080000.md',
    'notes/20230301080000-2.md',
  ]);
});

test.for([
  [[], '--title'],
  [['A', '--type', 'recipe'], '--set course='],
  [['A', '--type', 'recipe', '--set', 'course=Startr'], 'Did you mean "Starter"?'],
  [['A', '--type', 'recipe', '--set', 'course=Starter', '--set', 'serves=few'], 'must match'],
  [['A', '--type', 'recipe', '--set', 'course=Starter', '--set', 'vegan=maybe'], 'yes or no'],
  [['A', '--type', 'recipie'], 'Did you mean "recipe"?'],
  [['A', '--slug', '../out'], '--slug'],
  [['A', '--set', 'x'], 'key=value'],
])('%j fails, naming %s', ([args, message], { repo }) => {
  withTypes(repo);
  const before = repo.status();
  expect(create(repo, ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(repo.status()).toBe(before);
});

test('it never overwrites, or writes outside', ({ repo }) => {
  repo.write({ 'a.md': 'Mine.' });
  expect(create(repo, 'A').status).toBe(1);
  expect(repo.read('a.md')).toBe('Mine.');
  fs.symlinkSync(repo.home, repo.path('link'));
  for (const type of [
    { folder: '../x' },
    { folder: 'link' },
    { fileName: '../{slug}' },
    { folder: repo.home },
  ]) {
    repo.settings({ types: { post: type } });
    expect(create(repo, 'B').status).toBe(2);
  }
  expect(repo.exists('../b.md')).toBe(false);
});

const OUTLINE =
  '# Plans\r\n\r\n## Posts\r\n\r\n### One ###\r\n\r\nText\r\n```\r\n## code\r\n```\r\n\r\n### C#\r\n## note\r\nA thought.\r\n';

test('an outline makes many posts', ({ repo }) => {
  withTypes(repo);
  repo.write({ '../outline.md': `\uFEFF${OUTLINE}` });
  expect(create(repo, '--from', '../outline.md', '--tags', 'x').status).toBe(0);
  expect(matter(repo.read('one.md'))).toMatchObject({
    data: { title: 'One', tags: ['x'] },
    content: '\nText\n```\n## code\n```\n',
  });
  expect(matter(repo.read('c.md')).data.title).toBe('C#');
  expect(matter(repo.read('notes/20230301080000.md')).content).toBe('\nA thought.\n');
});

test.for([
  ['## recipe\n### Soup\n', /outline\.md:16: The course is missing/],
  ['## post\n### ONE\n', /one\.md: exists already/],
])('or none, where it goes on with %j', ([more, message], { repo }) => {
  withTypes(repo);
  repo.write({ '../outline.md': OUTLINE + more });
  expect(create(repo, '--from', '../outline.md').stderr).toMatch(message);
  expect([repo.exists('one.md'), repo.exists('notes')]).toEqual([false, false]);
});

test('or none, where a write fails', ({ repo }) => {
  withTypes(repo);
  repo.write({ '../outline.md': OUTLINE, notes: 'A file is in the way.' });
  expect(create(repo, '--from', '../outline.md').stderr).toContain('Nothing was written');
  expect(repo.exists('one.md')).toBe(false);
});

test('--dry-run prints the post', ({ repo }) => {
  expect(create(repo, 'A', '--dry-run').stdout).toContain('+++ b/a.md\n@@ -0,0 +1,7 @@\n+---\n+title: A\n');
  expect(repo.status()).toBe('');
});

test('on a terminal it asks for what is missing', async ({ repo }) => {
  withTypes(repo);
  const answers = [
    ['Title', ENTER],
    ['Title is required', `Soup${ENTER}`],
    ['Course', DOWN + ENTER],
    ['Vegan', 'y'],
  ];
  expect(
    await onTerminal(repo, 'frontdate new --type recipe', answers, { GIT_AUTHOR_DATE: T1 }),
  ).toMatchObject({ status: 0, unanswered: 0 });
  expect(matter(repo.read('recipes/main-course/2023-03-01-soup.md')).data).toMatchObject({
    title: 'Soup',
    vegan: true,
  });
});

test('Ctrl-C at a prompt writes nothing', async ({ repo }) => {
  expect((await onTerminal(repo, 'frontdate new', [['Title', '\x03']])).output).toContain(
    'Nothing was written',
  );
  expect(repo.status()).toBe('');
});

test('it goes where most posts are, with their key and spelling', ({ repo }) => {
  const dated = '---\npublishedAt: "2020-01-02"\n---\n';
  repo.write({
    'notes/a.md': dated,
    'writing/2020/a.md': dated,
    'writing/2021/b/index.md': dated,
    'docs/a.md': '---\n---\n',
  });
  expect(repo.stampOn(T1, 'new', 'Rye').stdout).toContain('created writing/rye.md');
  expect(repo.read('writing/rye.md')).toContain('publishedAt: "2023-03-01"\n');
});

test.for([
  [{ '.eleventy.js': '// drafts are not handled' }, true],
  [{ '.eleventy.js': 'config.addPreprocessor("drafts", "*", hide)' }, false],
  [{ '.vitepress/config.ts': '' }, true],
  [{ 'hugo.toml': '' }, false],
])('on %j it says whether a draft would be published', ([files, warns], { repo }) => {
  repo.write(files);
  expect(repo.cli('new', 'Rye').stderr.includes('does not hide drafts')).toBe(warns);
});
