// Builds dist/: the bundled CLI with its licences, the library, and the library's types.
import { createHash } from 'node:crypto';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { emitTypes } from './emit-types.js';
import { licencesOf } from './licences.js';

const COMMON: BuildOptions = { bundle: true, platform: 'node', target: 'node20', logLevel: 'warning' };

/** Turns the parsers' `createRequire` calls into plain ones, which esbuild bundles and still runs on demand. */
const bundleParsers: Plugin = {
  name: 'bundle-parsers',
  setup(context): void {
    context.onLoad({ filter: /frontmatter[\\/]parsers\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(/^const require\b.*$/m, ''),
      loader: 'ts',
    }));
  },
};

rmSync('dist', { recursive: true, force: true });

const { metafile } = await build({
  ...COMMON,
  entryPoints: ['src/cli.ts'],
  outfile: 'dist/cli.cjs',
  format: 'cjs',
  minify: true,
  metafile: true,
  legalComments: 'none',
  define: { 'import.meta.url': '__filename' },
  plugins: [bundleParsers],
});
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licencesOf(Object.keys(metafile.inputs)));

// The launcher reads the bundle as one-byte text, and esbuild leaves regular expressions unescaped.
const bundle: string = readFileSync('dist/cli.cjs', 'utf8').replace(
  /[\u0080-\uffff]/g,
  (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
);
writeFileSync('dist/cli.cjs', bundle);

const buildId: string = createHash('sha256').update(bundle).digest('hex').slice(0, 12);
await build({
  ...COMMON,
  entryPoints: ['src/bin.ts'],
  outfile: 'dist/bin.cjs',
  format: 'cjs',
  define: { BUILD_ID: JSON.stringify(buildId) },
});
chmodSync('dist/bin.cjs', 0o755);

await build({
  ...COMMON,
  entryPoints: ['src/index.ts'],
  outdir: 'dist/lib',
  format: 'esm',
  splitting: true,
  packages: 'external',
});
emitTypes(['src/index.ts'], 'dist/types');
