// Random commits, amends and undos, held to a model of which edits get a date. MARK_SEEDS adds cases.
import { expect } from 'vitest';
import { test, withHooks } from '../../support/init.js';
import { paragraph, post, T1, text } from '../../support/posts.js';
import { randomOf } from '../../support/random.js';

const FILES = ['blog/rye.md', 'blog/oat.md'];
const MARKS = ['', '', ' [skip dates]', ' [update dates]'];
const SEEDS = Array.from({ length: Number(process.env.MARK_SEEDS ?? 6) }, (_, n) => n);

/** The model: the modified date that a post has after a commit at `time`. */
function getExpectedDate({ before, isSmall, isTakenOut }, mark, time, edits) {
  if (mark.includes('update')) return time;
  if (mark.includes('skip') || isTakenOut || (isSmall && edits === 'major')) return before;
  return time;
}

test.for(SEEDS)('seed %i', (seed, { site }) => {
  const { pick, below } = randomOf(seed);
  const edits = pick(['auto', 'major']);
  const posts = FILES.map((file) => ({ file, before: pick([undefined, T1]), body: text(file.slice(5, 8)) }));
  const render = ({ body }, mod) => post({ pub: T1, mod, body });
  withHooks(site, {
    ...Object.fromEntries(posts.map((each) => [each.file, render(each, each.before)])),
    'frontdate.config.json': JSON.stringify({ edits }),
  });
  let [day, time, mark] = [0, '', ''];
  const tick = () => {
    time = new Date(Date.parse(T1) + ++day * 86_400_000).toISOString().replace('.000', '');
  };
  const commit = (...flags) => {
    mark = pick(MARKS);
    site.gitOn(time, 'commit', '-qm', `Work${mark}`, ...flags);
  };

  for (let round = 0; round < 3; round++) {
    const changed = posts.slice(below(2));
    for (const each of changed) {
      Object.assign(each, { isSmall: pick([true, false]), isTakenOut: false });
      each.body = each.isSmall ? each.body.replace('sentence', 'line') : each.body + paragraph(20);
      site.add({ [each.file]: render(each, each.before) });
    }
    const expected = (each) => getExpectedDate(each, mark, time, edits);
    const steps = {
      amend: () => commit('--amend'),
      undo() {
        site.git('reset', '-q', '--soft', 'HEAD~');
        tick();
        commit();
      },
      takeOut() {
        const each = changed.find((other) => expected(other) !== other.before);
        if (!each || mark) return;
        each.isTakenOut = true;
        site.add({ [each.file]: render(each, pick([each.before, undefined])) });
        site.git('commit', '-q', '--amend', '--no-edit');
      },
    };
    tick();
    if (below(3) === 0) site.abort(time);
    tick();
    commit();
    for (const step of ['', pick(['amend', 'undo']), pick(['amend', 'undo']), 'takeOut']) {
      steps[step]?.();
      const state = [...changed.map(({ file }) => site.head(file)), site.status()];
      expect(state, `${step}${mark}`).toEqual([...changed.map((each) => render(each, expected(each))), '']);
    }
    for (const each of changed) each.before = expected(each);
  }
  expect(site.findings()).toEqual([]);
});
