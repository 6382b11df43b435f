import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { test as base } from 'vitest';
import { toLocalMoment } from '../../src/core/dates/moment.js';
import { applyEdits } from '../../src/core/rules/apply.js';
import { compareVersions, decideAtCommit } from '../../src/core/rules/commit.js';
import { decide } from '../../src/core/rules/decide.js';
import { listOwedRoles } from '../../src/core/rules/findings.js';
import { isPost, parsePost, parsePostLeniently } from '../../src/core/rules/post.js';
import { findInvalidDates, findMisreadDates, findWrongOrder } from '../../src/core/rules/validity.js';
import { Project } from '../../src/site/discovery/project.js';
import { momentOf } from './rules.js';

const factsOf = (added, edited) => ({
  published: momentOf(added),
  edit: edited && momentOf(edited),
  wasPublished: true,
});

/** A site in a plain folder, for the rules that do not depend on git. No process is started. */
class Site {
  root = fs.mkdtempSync(path.join(os.tmpdir(), 'frontdate-site-'));
  files = {};

  write(files) {
    for (const [file, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(this.root, file)), { recursive: true });
      fs.writeFileSync(path.join(this.root, file), content);
    }
    Object.assign(this.files, files);
    return this;
  }

  project() {
    return new Project(this.root, { listPaths: () => Object.keys(this.files).sort() });
  }

  post(file) {
    const profile = this.project().findProfile(file);
    const post = profile && parsePost(file, { bytes: Buffer.from(this.files[file]) }, profile);
    return isPost(post) ? post : undefined;
  }

  /** Saves a file at `time`, and returns it with the dates that the hook's rules give it. */
  save(time, file, text, old = this.files[file]) {
    const post = this.write({ [file]: text }).post(file);
    if (!post) return text;
    const before = !old ? undefined : parsePostLeniently(file, { bytes: Buffer.from(old) }, post.profile);
    const { edits } = decideAtCommit(compareVersions(before, post), momentOf(time));
    return this.write({ [file]: edits.length > 0 ? applyEdits(post, edits).document.text : text }).files[
      file
    ];
  }

  /** The same for a file that is on disk, and new to git. */
  add(time, file) {
    return this.save(time, file, this.files[file], '');
  }

  /** Returns a file with the dates that backfill's rules give it, for a post added and edited at those times. */
  backfill(file, added, edited) {
    const post = this.post(file);
    const { edits } = post ? decide(post, factsOf(added, edited)) : { edits: [] };
    return edits.length > 0
      ? this.write({ [file]: applyEdits(post, edits).document.text }).files[file]
      : this.files[file];
  }

  /** What `--check` would call invalid. */
  flaws(file) {
    const post = this.post(file);
    return post ? [...findInvalidDates(post), ...findMisreadDates(post)].map(({ message }) => message) : [];
  }

  /** All that `--check`'s rules find, for a post added and edited at those times. */
  findings(file, added, edited) {
    const post = this.post(file);
    if (!post) return [];
    const order = findWrongOrder(post, toLocalMoment(Date.now())).map(({ message }) => message);
    return [...this.flaws(file), ...order, ...listOwedRoles(post, decide(post, factsOf(added, edited)))];
  }
}

export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: vitest reads a fixture's dependencies from this pattern
  site: async ({}, use) => {
    const site = new Site();
    await use(site);
    fs.rmSync(site.root, { recursive: true });
  },
});
