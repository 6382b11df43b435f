import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import type { Content } from '../../core/frontmatter/document.js';
import { MAX_POST_BYTES, SNIFF_BYTES } from '../../core/frontmatter/limits.js';
import { FrontdateError, getErrorCode } from '../../util/errors.js';
import type { Version } from './changes.js';
import { findFilteredPaths, readFiltered } from './filters.js';
import type { Repository } from './repository.js';
import { createGitError, type ExitStatus } from './run.js';

const ARGS: readonly string[] = ['cat-file', '--batch'];
const REQUESTS_PER_WRITE = 24;

type FoundObject = (Content & { oid: string }) | undefined;

interface BlobRequest {
  resolve: (content: FoundObject) => void;
  reject: (error: Error) => void;
}

/** An object that arrives in several chunks. Git sends a line end after its bytes. */
interface IncomingObject {
  oid: string;
  bytes: Buffer;
  size: number;
  received: number;
}

/** Reads any number of blobs through one `git cat-file --batch`, which starts on the first request. */
export class BlobReader {
  private readonly context: Repository;
  private readonly filtered = new Set<string>();
  private readonly waiting: BlobRequest[] = [];
  private child: ChildProcessWithoutNullStreams | undefined;
  private failure: Error | undefined;
  private readonly unsent: string[] = [];
  private header = '';
  private incoming: IncomingObject | undefined;

  constructor(context: Repository) {
    this.context = context;
  }

  /** Looks up which of these paths have a clean/smudge filter, such as git-crypt. `read` then goes through it. */
  loadFilters(paths: Iterable<string>): void {
    for (const path of findFilteredPaths(this.context, new Set(paths))) this.filtered.add(path);
  }

  isFiltered(path: string): boolean {
    return this.filtered.has(path);
  }

  async read(version: Version): Promise<Content> {
    const bytes = this.isFiltered(version.path) && readFiltered(this.context, version);
    const content = bytes
      ? { bytes, truncated: bytes.length > MAX_POST_BYTES }
      : await this.find(version.oid);
    if (content) return content;
    throw new FrontdateError(
      `This clone lacks the object ${version.oid}. Fetch it again, or run \`git fsck\`.`,
    );
  }

  /** Returns undefined if there is no such object. */
  find(oid: string): Promise<FoundObject> {
    if (this.failure) return Promise.reject(this.failure);
    this.start();
    // Requests go out a few to a write: one by one is slow, and all at once leaves git idle meanwhile.
    if (this.unsent.length === 0) setImmediate(() => this.send());
    if (this.unsent.push(`${oid}\n`) >= REQUESTS_PER_WRITE) this.send();
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  /** Starts git ahead of the first request. */
  start(): void {
    if (!this.failure) this.child ??= this.spawn();
  }

  close(): void {
    this.failure ??= new FrontdateError('The blob reader is closed.');
    this.child?.stdin.end();
  }

  private send(): void {
    const requests = this.unsent.splice(0).join('');
    if (requests && !this.failure) this.child?.stdin.write(requests);
  }

  /** Every hook needs this, so it does without execa. Git ends by itself when its pipes close. */
  private spawn(): ChildProcessWithoutNullStreams {
    const child = spawn('git', ARGS, { cwd: this.context.root, env: this.context.env, windowsHide: true });
    const said: Buffer[] = [];
    child.stdout.on('data', (chunk: Buffer) => this.receive(chunk));
    child.stderr.on('data', (chunk: Buffer) => said.push(chunk));
    // A write fails only where git has ended, and the ending tells why.
    child.stdin.on('error', () => undefined);
    child.on('error', (error) => this.fail({ code: getErrorCode(error) }));
    child.on('close', (exitCode, signal) =>
      this.fail({
        exitCode: exitCode ?? undefined,
        signal: signal ?? undefined,
        stderr: Buffer.concat(said),
      }),
    );
    return child;
  }

  private fail(status: ExitStatus): void {
    this.failure ??= createGitError(this.context, ARGS, status);
    for (const request of this.waiting.splice(0)) request.reject(this.failure);
  }

  private receive(chunk: Buffer): void {
    for (let at = 0; at < chunk.length; ) {
      at = this.incoming ? this.receiveBytes(this.incoming, chunk, at) : this.receiveHeader(chunk, at);
    }
  }

  private receiveHeader(chunk: Buffer, at: number): number {
    const end = chunk.indexOf(10, at);
    this.header += chunk.toString('latin1', at, end < 0 ? undefined : end);
    if (end < 0) return chunk.length;
    const { header } = this;
    this.header = '';
    const start = end + 1;
    // The line is `id type size`, or `name missing`.
    const oid = header.slice(0, header.indexOf(' '));
    const size = Number(header.slice(header.lastIndexOf(' ')));
    if (Number.isNaN(size)) {
      this.waiting.shift()?.resolve(undefined);
      return start;
    }
    if (start + size < chunk.length) {
      this.waiting.shift()?.resolve({ oid, bytes: chunk.subarray(start, start + size), truncated: false });
      return start + size + 1;
    }
    const bytes = Buffer.allocUnsafe(size > MAX_POST_BYTES ? SNIFF_BYTES : size);
    this.incoming = { oid, size, received: 0, bytes };
    return start;
  }

  private receiveBytes(incoming: IncomingObject, chunk: Buffer, at: number): number {
    const { oid, bytes, size, received } = incoming;
    const end = Math.min(chunk.length, at + size + 1 - received);
    if (received < bytes.length) chunk.copy(bytes, received, at, end);
    incoming.received += end - at;
    if (incoming.received > size) {
      this.incoming = undefined;
      this.waiting.shift()?.resolve({ oid, bytes, truncated: bytes.length < size });
    }
    return end;
  }
}

export async function withBlobReader<T>(
  context: Repository,
  use: (blobs: BlobReader) => Promise<T>,
): Promise<T> {
  const blobs = new BlobReader(context);
  try {
    return await use(blobs);
  } finally {
    blobs.close();
  }
}
