// The lines that init prints and the manual's recipes, pasted unchanged into sites on Next.js.
// Fumadocs needs Node 22 or later.
import fs from 'node:fs';
import { expect } from 'vitest';
import { expectTrueDates, lendModules, page } from '../../support/builds.js';
import { T1, T2 } from '../../support/posts.js';
import { PROJECT, test } from '../../support/repo.js';

const BUILD = ['node_modules/.bin/next', 'build'];
const NEXT = {
  '.gitignore': 'node_modules\n',
  'package.json': '{"type": "module"}',
  'next.config.mjs': "export default { output: 'export' };",
  'app/layout.tsx':
    'export default ({ children }: { children: React.ReactNode }) => <html><body>{children}</body></html>;',
};

const createFumadocs = (options, imports = '') => ({
  files: {
    'lib/source.ts': `import { defineDocs } from 'fumadocs-mdx/macro';
      ${imports}
      HERE
      export const docs = defineDocs(${options});`,
    'app/docs/[[...slug]]/page.tsx': `import { loader } from 'fumadocs-core/source';
      import { docs } from '../../../lib/source';
      const source = loader({ baseUrl: '/docs', source: docs.toFumadocsSource() });
      export const generateStaticParams = () => source.generateParams();
      export default async function Page({ params }: { params: Promise<{ slug?: string[] }> }) {
        const page = source.getPage((await params).slug)!;
        return <main>HERE</main>;
      }`,
    ...NEXT,
    'package.json': '{"type": "module", "dependencies": {"fumadocs-mdx": "*"}}',
    'next.config.mjs':
      "import { createMDX } from 'fumadocs-mdx/next';\nexport default createMDX()({ output: 'export' });",
  },
  post: 'content/docs/NAME.mdx',
  url: 'out/docs/NAME.html',
  added: 'Updated Wed Mar 01 2023',
});

const SITES = {
  'Fumadocs with a schema': createFumadocs(
    '{ docs: { schema: pageSchemaHERE } }',
    "import { pageSchema } from 'fumadocs-core/source/schema';",
  ),
  'Fumadocs without a schema': createFumadocs("{ dir: 'content/docs', HERE }"),
  'Fumadocs with other options for its docs': createFumadocs('{ docs: { async: false, HERE } }'),
  Keystatic: {
    files: {
      'keystatic.config.ts': `import { collection, config, fields } from '@keystatic/core';
        const posts = collection({
          label: 'Posts', slugField: 'title', path: 'posts/*', format: { contentField: 'body' },
          schema: {
            title: fields.slug({ name: { label: 'Title' } }),
            body: fields.markdoc({ label: 'Body', extension: 'md' }),
            date: fields.date({ label: 'Date' }),
            HERE
          },
        });
        export default config({ storage: { kind: 'local' }, collections: { posts } });`,
      'app/[slug]/page.tsx': `import { createReader } from '@keystatic/core/reader';
        import config from '../../keystatic.config';
        const { posts } = createReader('.', config).collections;
        export const generateStaticParams = async () => (await posts.list()).map((slug) => ({ slug }));
        export default async function Page({ params }: { params: Promise<{ slug: string }> }) {
          const post = await posts.readOrThrow((await params).slug);
          return <main>{post.updated && <p>Updated {new Date(post.updated).toDateString()}</p>}</main>;
        }`,
      ...NEXT,
    },
    keys: 'date: 2023-03-01\n',
    post: 'posts/NAME.md',
    url: 'out/NAME.html',
  },
  'a blog that reads its posts by itself': {
    files: {
      'app/[slug]/page.tsx': `import fs from 'node:fs';
        import matter from 'gray-matter';
        export const generateStaticParams = () => fs.readdirSync('posts').map((name) => ({ slug: name.slice(0, -3) }));
        export default async function Page({ params }: { params: Promise<{ slug: string }> }) {
          const post = matter.read('posts/' + (await params).slug + '.md').data;
          return <main>HERE</main>;
        }`,
      ...NEXT,
    },
    keys: 'date: 2023-03-01\n',
    post: 'posts/NAME.md',
    url: 'out/NAME.html',
  },
};

test.for(Object.entries(SITES))(
  '%s shows the true dates from a shallow clone, with the lines that init prints',
  ([, site], { repo }) => {
    expectTrueDates(repo, { build: BUILD, edited: 'Updated Sun Apr 02 2023', ...site }, 'next');
  },
);

function readRecipe(file) {
  const manual = fs.readFileSync(`${PROJECT}/docs/sitemaps.md`, 'utf8');
  return manual.slice(manual.indexOf(`// ${file}\n`)).split('```')[0];
}

test("the manual's recipes for Next.js and next-sitemap date a post", ({ repo }) => {
  repo.commit(T1, {
    ...NEXT,
    'next.config.mjs': 'export default {};',
    'app/blog/[slug]/page.tsx':
      "export const generateStaticParams = () => [{ slug: 'rye' }];\nexport default () => <p>Rye</p>;",
    'app/sitemap.ts': readRecipe('app/sitemap.ts'),
    'next-sitemap.config.mjs': readRecipe('next-sitemap.config.mjs'),
    'blog/rye.md': page('Rye'),
  });
  repo.edit(T2, 'blog/rye.md');
  lendModules(repo, 'next');
  // The bundler reads nothing outside the site, so frontdate is copied in.
  for (const name of ['package.json', 'dist'])
    fs.cpSync(`${PROJECT}/${name}`, repo.path(`node_modules/frontdate/${name}`), { recursive: true });
  repo.must(BUILD[0], BUILD.slice(1), { NEXT_TELEMETRY_DISABLED: '1' });
  repo.must('node_modules/.bin/next-sitemap', ['--config', 'next-sitemap.config.mjs']);
  for (const output of ['.next/server/app/sitemap.xml.body', 'public/sitemap-0.xml'])
    expect(repo.read(output).replaceAll('\n', '')).toContain(`/blog/rye</loc><lastmod>2023-04-02T09:15:00`);
});
