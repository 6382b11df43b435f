import { expect } from 'vitest';
import { post, T1, T2 } from '../../support/posts.js';
import { test } from '../../support/repo.js';

test('megabyte lines of every troublesome kind are handled', ({ repo }) => {
  const units = [' ', '\t', '-', '1', ': ', ' #', '"', '\\"', 'a ', '%', '{{', '\r', '\n', '2020-01-01 '];
  const shapes = [
    (line) => `${line}x`,
    (line) => `---${line}x\n---\n`,
    (line) => `---\n${line}x: [\n---\n`,
    (line) => post({ pub: `x${line}x` }),
    (line) => post({ body: `x${line}x` }),
    (line) => `+++\na = "${line}\n+++\n`,
  ];
  const files = (tail) =>
    Object.fromEntries(
      units.flatMap((unit, u) =>
        shapes.map((shape, s) => [`${u}-${s}.md`, shape(unit.repeat(1e6 / unit.length)) + tail]),
      ),
    );
  repo.settings({ overrides: [{ include: '*-0.md', preset: 'hexo' }] });
  repo.bypass(T1, files(''));
  repo.bypass(T2, files(' \n'));
  // Quadratic work on a million characters would run for hours, far past the guard against hangs.
  expect(repo.findings()).toEqual(
    expect.arrayContaining(['invalid 0-3.md', 'missing 0-4.md', 'invalid 0-5.md']),
  );
});
