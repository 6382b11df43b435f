import { expect } from 'vitest';
import { DRAFT, EDITED, FILE, post, T1, T2, T3 } from '../../support/posts.js';
import { test } from '../../support/repo.js';

function encrypt(repo, pattern = '*.md') {
  repo.git('config', 'filter.secret.clean', 'base64');
  repo.git('config', 'filter.secret.smudge', 'base64 -d');
  repo.git('config', 'filter.secret.required', 'true');
  repo.add({ '.gitattributes': `${pattern} filter=secret\n` });
}

const stored = (repo, name) => Buffer.from(repo.git('show', name), 'base64').toString();

test('behind a filter, the staged part is stamped and stays behind it', ({ repo }) => {
  encrypt(repo);
  repo.commit(T1, { [FILE]: post({ keys: DRAFT }) });
  repo.commit(T2, { [FILE]: post({ pub: T1 }) });
  repo.add({ [FILE]: post({ pub: T2, body: EDITED }) });
  repo.write({ [FILE]: post({ pub: T2, body: `${EDITED}Not yet.\n` }) });
  repo.commit(T3);
  expect(stored(repo, `HEAD:${FILE}`)).toBe(post({ pub: T2, mod: T3, body: EDITED }));
  expect(repo.read()).toBe(post({ pub: T2, mod: T3, body: `${EDITED}Not yet.\n` }));
});

test("behind a filter, backfill's own commit is no edit", ({ repo }) => {
  encrypt(repo);
  repo.bypass(T1, { [FILE]: post() });
  repo.bypass(T2, { [FILE]: post({ body: EDITED }) });
  repo.frontdate('--force', '--stage');
  repo.commit(T3);
  expect(stored(repo, `HEAD:${FILE}`)).toBe(post({ pub: T1, mod: T2, body: EDITED }));
  expect([repo.findings(), repo.status()]).toEqual([[], '']);
});

test('a version from before the filter is read as it is', ({ repo }) => {
  repo.commit(T1, { [FILE]: post() });
  encrypt(repo);
  repo.git('add', '--renormalize', '.');
  repo.commit(T2);
  expect([stored(repo, `HEAD:${FILE}`), repo.findings()]).toEqual([post({ pub: T1 }), []]);
});

test('a staged manifest goes through the filter', ({ repo }) => {
  encrypt(repo, '*.json');
  repo.commit(T1, { [FILE]: post() });
  repo.frontdate('dates', '--out', 'dates.json', '--stage');
  expect(stored(repo, ':dates.json')).toBe(repo.read('dates.json'));
  expect(repo.exec('git', ['diff-files', '--quiet']).status).toBe(0);
});

test.for(['UTF-16', 'UTF-16LE', 'UTF-16BE', 'UTF-32', 'UTF-32BE', 'SHIFT_JIS'])(
  'with working-tree-encoding=%s the working copy gets the date too',
  (encoding, { repo }) => {
    const save = (content) => {
      repo.write({ '../utf8': content, [FILE]: '' });
      repo.must('sh', ['-c', `iconv -f UTF-8 -t ${encoding} ../utf8 >${FILE}`]);
      repo.git('add', '.');
    };
    repo.write({ '.gitattributes': `*.md working-tree-encoding=${encoding}\n` });
    save(post({ body: 'パン\n' }));
    repo.commit(T1);
    save(post({ pub: T1, body: 'ライ麦パン\n' }));
    repo.commit(T2);
    expect(repo.head()).toBe(post({ pub: T1, mod: T2, body: 'ライ麦パン\n' }));
    expect([repo.status(), repo.findings()]).toEqual(['', []]);
  },
);
