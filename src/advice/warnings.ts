import type { Notice } from '../errors.js';
import { samePath } from '../frontmatter/syntax.js';
import type { Display } from '../generators/generator.js';
import type { Site } from '../generators/site.js';
import type { Repository } from '../git/repository.js';
import { otherHooks } from '../hooks/other-hooks.js';
import { commonest, groupedBy } from '../lists.js';
import { type DateField, keyName } from '../rules/field.js';
import type { Post } from '../rules/post.js';
import type { Project } from '../survey/project.js';
import {
  asksGit,
  type CodeFile,
  codeWith,
  GIT_WORDS,
  readsKey,
  scriptThatSetsTimes,
  sortsByKey,
} from './code.js';

const PLAIN_DISPLAY: Display = {
  steps: [
    {
      place: "the post's template, in its own syntax",
      lines: ['{post.{key} && <p>Updated {new Date(post.{key}).toDateString()}</p>}'],
    },
  ],
};

/** One site, with the modified key that most of its posts have or get. */
interface SiteCode {
  site: Site;
  post: Post;
  field: DateField;
  /** The last part of the key, which is what code reads. */
  name: string;
  files: CodeFile[];
}

function hasOuterTheme(project: Project, { prefix }: Site): boolean {
  const folder = project.files.folderAt(prefix);
  const configs = ['', 'config/_default/'].flatMap((path) =>
    folder
      .list(path)
      .filter((name) => /^(_?config|hugo|module)\.\w+$/.test(name))
      .map((name) => path + name),
  );
  const namesTheme = configs.some((path) =>
    /^(remote_)?theme\s*[:=]|^\s*(\[\[)?(module\.)?imports\b/m.test(folder.read(path) ?? ''),
  );
  return (
    namesTheme &&
    !project.files
      .paths()
      .some(
        (path) =>
          path.startsWith(`${prefix}themes/`) && /\.\w+$/.test(path) && /\/(layouts?|templates)\//.test(path),
      )
  );
}

function unreadKey(project: Project, { site, post, field, name, files }: SiteCode): Notice[] {
  const display = site.name === 'none' ? PLAIN_DISPLAY : site.display;
  const isGenerators = site.traits.modified.some((key) => samePath(key, field.key));
  if (!display || site.lead) return [];
  const isRead = ({ text }: CodeFile): boolean =>
    (!display.onlyBySign && readsKey(text, name, post.profile.caselessKeys)) ||
    ((isGenerators || display.onlyBySign === true) && display.sign?.pattern.test(text) === true);
  if (files.some(isRead)) return [];
  const key = keyName(field);
  const filled = (line: string): string =>
    `  ${line.replaceAll('{key}', key).replaceAll('{published}', post.published ? keyName(post.published) : 'date')}`;
  const steps = [...display.steps, ...(!isGenerators && display.forOtherKey ? [display.forOtherKey] : [])];
  const theme = hasOuterTheme(project, site) ? ' Its theme is kept elsewhere, and may. If it does not:' : '';
  const lines = [
    `Nothing in this repository shows ${key} yet.${theme}`,
    ...steps.flatMap(({ place, lines: own }) => [`Add this to ${place}:`, ...own.map(filled)]),
  ];
  return [{ code: 'unread-key', message: lines.join('\n') }];
}

/** A file that reads the key too is taken to use git only where the key is missing. */
function gitInCode({ field, name, files }: SiteCode): Notice[] {
  const file = files.find(({ text }) => asksGit(text) && !readsKey(text, name));
  if (!file) return [];
  const message = `${file.path} takes dates from git. Wherever the site shows those, committing a backfill would turn them into today. Take that out first, and show ${keyName(field)} in their place.`;
  return [{ code: 'git-outranks', message }];
}

/** The times of files count where some code shows them without the key, or where no code reads the key. */
function gitInWorkflow(project: Project, { field, name, files }: SiteCode): Notice[] {
  const ignoresKey = ({ text }: CodeFile): boolean => !readsKey(text, name, true);
  const showsTimes =
    files.every(ignoresKey) || files.some((file) => ignoresKey(file) && /mtime|modifiedTime/.test(file.text));
  const path = showsTimes && scriptThatSetsTimes(project.root, project.files.paths());
  if (!path) return [];
  const message = `${path} sets files' times from git. Wherever the site shows those, committing a backfill would turn them into today. Show ${keyName(field)} in their place.`;
  return [{ code: 'git-outranks', message }];
}

function sorting({ field, name, files }: SiteCode): Notice[] {
  const file = files.find(({ text }) => sortsByKey(text, name));
  if (!file) return [];
  const message = `${file.path} sorts by ${keyName(field)}, so each post that gets one moves up the list, and perhaps in the feed. To keep the order, sort by the published date there.`;
  return [{ code: 'sorts-by-modified', message }];
}

function warningsFor(repository: Repository, project: Project, posts: readonly Post[]): Notice[] {
  const key = commonest(posts.flatMap(({ modified }) => (modified?.addable ? keyName(modified) : [])));
  const post = posts.find(({ modified }) => modified && keyName(modified) === key);
  const site = project.siteOf((post ?? (posts[0] as Post)).profile);
  const field = post?.modified;
  const undeclared = new Set(posts.flatMap(({ profile }) => profile.undeclared ?? []));
  const configured: Notice[] = [
    ...[...undeclared].map((message) => ({ code: 'undeclared-key', message })),
    ...(site.warnings ?? []),
  ];
  if (!post || !field) return configured;
  const name = field.key.findLast((part) => part !== 'date') ?? 'date';
  const words = [
    name,
    ...(site.display?.sign ? [site.display.sign.word] : []),
    'mtime',
    'modifiedTime',
    ...GIT_WORDS,
  ];
  // Without a generator there is no telling where the code lies.
  const files = codeWith(repository, site.name === 'none' ? '' : site.prefix, words);
  const siteCode = { site, post, field, name, files };
  const isKnown = configured.some(({ code }) => code === 'git-outranks');
  return [
    ...unreadKey(project, siteCode),
    ...sorting(siteCode),
    ...configured,
    ...(isKnown ? [] : [...gitInCode(siteCode), ...gitInWorkflow(project, siteCode)].slice(0, 1)),
  ];
}

/** What the owner should know before dates are written, each with its cure. The worst comes last. */
export function siteWarnings(repository: Repository, project: Project, posts: readonly Post[]): Notice[] {
  const sites = groupedBy(posts, ({ profile }) => `${profile.preset} ${profile.site}`);
  return [
    ...[...sites.values()].flatMap((own) => warningsFor(repository, project, own)),
    ...otherHooks(repository, [...new Set(posts.map(({ profile }) => profile.site))]),
  ];
}

export function sortsByModified(repository: Repository, project: Project, posts: readonly Post[]): boolean {
  return siteWarnings(repository, project, posts).some(({ code }) => code === 'sorts-by-modified');
}
