import { expect } from 'vitest';
import { EDITED, FILE, post, T1, T2, T3, text } from '../../support/posts.js';
import { test } from '../../support/repo.js';

test('core.autocrlf: LF is committed and CRLF stays on disk', ({ repo }) => {
  const crlf = (source) => source.replaceAll('\n', '\r\n');
  repo.git('config', 'core.autocrlf', 'true');
  repo.commit(T1, { [FILE]: crlf(post()) });
  expect([repo.head(), repo.read(), repo.status()]).toEqual([post({ pub: T1 }), crlf(post({ pub: T1 })), '']);
});

test('settings for diff, log, colour and paths change no result', ({ repo }) => {
  const settings = {
    'core.quotePath': 'true',
    'core.abbrev': '4',
    'color.ui': 'always',
    'diff.renames': 'copies',
    'diff.renameLimit': '1',
    'diff.relative': 'true',
    'diff.external': 'false',
    'log.follow': 'true',
    'log.showRoot': 'false',
    'log.showSignature': 'true',
    'log.decorate': 'full',
    'log.date': 'relative',
    'log.diffMerges': 'first-parent',
    'format.pretty': 'oneline',
    'i18n.logOutputEncoding': 'UTF-16',
  };
  for (const [key, value] of Object.entries(settings)) repo.git('config', key, value);
  repo.env.GIT_LITERAL_PATHSPECS = '1';
  repo.bypass(T1, { 'blog/хлеб.md': post() });
  repo.git('mv', 'blog/хлеб.md', 'blog/パン.md');
  repo.bypass(T2, { 'blog/パン.md': post({ body: EDITED }) });
  repo.commit(T3, { 'new.md': post({ body: text('jam') }) });
  repo.at('blog').frontdate('--force');
  expect(repo.read('blog/パン.md')).toBe(post({ pub: T1, mod: T2, body: EDITED }));
  expect(repo.read('new.md')).toBe(post({ pub: T3, body: text('jam') }));
});
