import { expect } from 'vitest';
import {
  DRAFT,
  EDITED,
  EDITED_AGAIN,
  FILE,
  FUTURE,
  post,
  T1,
  T2,
  T3,
  T4,
  text,
} from '../../support/posts.js';
import { test } from '../../support/repo.js';

/** The hook gives the change these dates. Past the hook there is a finding just where it would write, and --force writes the same. */
function expectDates(repo, time, changed, expected) {
  repo.commit(time, { [FILE]: post(changed) });
  expect([repo.head(), repo.findings()]).toEqual([post({ ...changed, ...expected }), []]);
  repo.git('reset', '-q', '--hard', 'HEAD~');
  repo.bypass(time, { [FILE]: post(changed) });
  expect(repo.findings()).toEqual(Object.keys(expected).length > 0 ? [`stale ${FILE}`] : []);
  repo.frontdate('--force');
  expect([repo.read(), repo.findings()]).toEqual([post({ ...changed, ...expected }), []]);
}

test.for([
  ["an editor's old buffer", { mod: T2, body: text('bread', { 9: 'New.' }) }, { mod: T4 }],
  ['an earlier date that is typed', { mod: '2023-04-20T00:00:00Z', body: text('bread', { 9: 'New.' }) }, {}],
  ['a whole earlier version', { mod: T2, body: EDITED }, {}],
  ["a shift by a CMS's zone", { mod: '2023-05-03T16:00:00Z', body: EDITED }, { mod: T4 }],
  ['a shift backwards', { mod: '2023-05-03T02:30:00Z', body: EDITED }, { mod: T4 }],
])('%s', ([, changed, expected], { repo }) => {
  repo.commit(T1, { [FILE]: post() });
  repo.commit(T2, { [FILE]: post({ pub: T1, body: EDITED }) });
  repo.commit(T3, { [FILE]: post({ pub: T1, mod: T2, body: EDITED_AGAIN }) });
  expectDates(repo, T4, { pub: T1, ...changed }, expected);
});

test.for([
  ['its placeholder', T1, { pub: T3 }],
  ['a date that is typed', T2, {}],
])('a draft that is published with %s', ([, pub, expected], { repo }) => {
  repo.commit(T1, { [FILE]: post({ keys: DRAFT }) });
  expectDates(repo, T3, { pub }, expected);
});

test('--check --since sees a placeholder from before its range', ({ repo }) => {
  repo.commit(T1, { [FILE]: post({ keys: DRAFT }) });
  repo.bypass(T3, { [FILE]: post({ pub: T1 }) });
  expect(repo.cli('--check', '--since', 'HEAD~').stdout).toContain('stale: published on 2023-05-03');
});

test.for([
  [T1, [`invalid ${FILE}`]],
  [FUTURE, []],
])('a modified date in the future, with published %s', ([pub, findings], { repo }) => {
  repo.add({ [FILE]: post({ pub, mod: '2204-01-01' }) });
  expect(repo.tryCommit(T2).stderr.includes('lies in the future')).toBe(findings.length > 0);
  expect(repo.findings()).toEqual(findings);
});
