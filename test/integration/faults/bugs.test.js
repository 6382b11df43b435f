import { expect } from 'vitest';
import { check } from '../../../dist/lib/index.js';
import manifest from '../../../package.json' with { type: 'json' };
import { FILE, T1 } from '../../support/posts.js';
import { test } from '../../support/repo.js';

/** Runs the CLI in a Node that throws when it decodes the post. */
function runBroken(repo, args, error) {
  const patch = `const real = Buffer.prototype.toString;
    Buffer.prototype.toString = function (...all) { const text = real.apply(this, all); if (text.includes('Breaks here')) throw ${error}; return text; };`;
  repo.write({ '../patch.cjs': patch });
  // The next run starts from the code cache, as most do.
  repo.cli(...args);
  repo.add({ [FILE]: '---\ntitle: Breaks here\n---\n' });
  return repo.exec('frontdate', args, { NODE_OPTIONS: `--require ${repo.path('../patch.cjs')}` });
}

test.for([[[]], [['--check']]])(
  'a bug in %j is called one, with the version, a stack and its cause',
  ([args], { repo }) => {
    const { status, stderr } = runBroken(
      repo,
      args,
      "new TypeError('no such thing', { cause: new Error('deeper') })",
    );
    expect(status).toBe(2);
    expect(stderr).toContain('this is a bug in frontdate');
    expect(stderr).toContain(`frontdate ${manifest.version}, Node ${process.versions.node}`);
    expect(stderr).toMatch(
      /TypeError: no such thing\n(.*\n)*? +at decode\d* \(.*\.js:\d+:\d+\)\n[\s\S]*Error: deeper/,
    );
    expect(repo.staged()).toBe('---\ntitle: Breaks here\n---\n');
  },
);

test('an error of the system is not called a bug', ({ repo }) => {
  const { status, stderr } = runBroken(
    repo,
    ['--check'],
    "Object.assign(new Error('out of memory'), { code: 'ENOMEM' })",
  );
  expect([status, stderr]).toEqual([2, 'frontdate: out of memory\n']);
});

test("the library's errors keep their cause", async ({ repo }) => {
  repo.bypass(T1, { [FILE]: '---\n---\n', 'frontdate.config.json': '{,}' });
  const error = await check({ cwd: repo.dir }).catch((thrown) => thrown);
  expect([error.name, error.cause.cause.name]).toEqual(['FrontdateError', 'SyntaxError']);
});
