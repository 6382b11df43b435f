// Builds dist/: the CLI and the library, each bundled with its packages, then their licences and the library's types.
import { createHash } from 'node:crypto';
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { emitTypes } from './emit-types.js';
import { collectLicences } from './licences.js';

const COMMON: BuildOptions = { bundle: true, platform: 'node', target: 'node20', logLevel: 'warning' };
/** Small, but with the names and short lines that make a stack trace worth reading. */
const READABLE: BuildOptions = {
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  legalComments: 'none',
};
const LIBRARY: readonly string[] = ['src/index.ts', 'src/remark.ts', 'src/sitemap.ts'];

/** Packages that most commits do not need. Each is a bundle of its own, with the exports that are used. */
const ON_DEMAND: Record<string, string> = {
  execa: "export { execa } from 'execa'",
  yaml: "export { Composer, Lexer, Parser, isAlias, isMap, isPair, isScalar, isSeq } from 'yaml'",
  'toml-eslint-parser': "export { parseTOML } from 'toml-eslint-parser'",
  'gray-matter': "module.exports = require('gray-matter')",
  'markdown-it': "module.exports = require('markdown-it')",
  picomatch: "module.exports = require('picomatch')",
  diff: "export { createTwoFilesPatch, diffArrays, FILE_HEADERS_ONLY } from 'diff'",
  '@clack/core': "export { GroupMultiSelectPrompt, isCancel } from '@clack/core'",
  '@clack/prompts': "export { confirm, isCancel, multiselect, select, text } from '@clack/prompts'",
};

/** Only the coverage suite loads the instrumenter. */
const instrumenter: typeof import('./instrument.js') | undefined = process.env.COVERAGE
  ? await import('./instrument.js')
  : undefined;

const countStatements: Plugin = {
  name: 'count-statements',
  setup(context): void {
    if (!instrumenter) return;
    context.onLoad({ filter: /[\\/]src[\\/].*\.ts$/ }, ({ path }) => ({
      contents: instrumenter.instrument(readFileSync(path, 'utf8'), path),
      loader: 'ts',
    }));
  },
};

/** The CLI needs four fields of package.json, and none of its scripts or dependencies. */
const smallManifest: Plugin = {
  name: 'small-manifest',
  setup(context): void {
    context.onLoad({ filter: /package\.json$/ }, ({ path }) => {
      const { name, version, license, bin } = JSON.parse(readFileSync(path, 'utf8'));
      return { contents: JSON.stringify({ name, version, license, bin }), loader: 'json' };
    });
  },
};

const bundles: Record<string, string> = {};
const inputs: string[] = [];

async function bundle(name: string, options: BuildOptions): Promise<void> {
  const { outputFiles, metafile } = await build({
    ...COMMON,
    ...options,
    format: 'cjs',
    // Everything goes through the launcher's `require`.
    supported: { 'dynamic-import': false },
    legalComments: 'none',
    metafile: true,
    write: false,
  });
  // The launcher reads one-byte text, and esbuild leaves regular expressions unescaped.
  const code = outputFiles[0]?.text.replace(
    /[\u0080-\uffff]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  const source = `(function(module,require,__filename){${code}})`;
  // V8 checks only a source's length against its cache, so the name tells builds apart.
  bundles[name] =
    `${name.replace(/^@\w+\/|\/.*/g, '')}-${createHash('sha256').update(source).digest('hex').slice(0, 8)}.js`;
  writeFileSync(`dist/cli/${bundles[name]}`, source);
  inputs.push(...Object.keys(metafile.inputs));
}

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist/cli', { recursive: true });

for (const [name, entry] of Object.entries({ frontdate: 'src/cli/main.ts', hook: 'src/cli/hook.ts' })) {
  await bundle(name, {
    ...READABLE,
    entryPoints: [entry],
    external: Object.keys(ON_DEMAND),
    define: { 'import.meta.url': '__filename' },
    plugins: [countStatements, smallManifest],
  });
}
for (const [name, contents] of Object.entries(ON_DEMAND))
  await bundle(name, { minify: true, stdin: { contents, resolveDir: '.' } });

await build({
  ...COMMON,
  entryPoints: ['src/bin.ts'],
  outfile: 'dist/bin.cjs',
  // An old Node has to get as far as handing over to a newer one.
  target: 'node12',
  format: 'cjs',
  plugins: [countStatements],
  define: { BUNDLES: JSON.stringify(bundles) },
});
chmodSync('dist/bin.cjs', 0o755);

const library = await build({
  ...COMMON,
  ...READABLE,
  entryPoints: [...LIBRARY],
  outdir: 'dist/lib',
  format: 'esm',
  splitting: true,
  plugins: [countStatements, smallManifest],
  // The bundled CommonJS packages ask for Node's own modules through this.
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module';const require=makeRequire(import.meta.url);",
  },
  metafile: true,
});
writeFileSync(
  'dist/THIRD-PARTY-LICENSES.txt',
  collectLicences([...inputs, ...Object.keys(library.metafile.inputs)]),
);
emitTypes(LIBRARY, 'dist/types');
