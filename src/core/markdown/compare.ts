// Two versions are compared in one way: blocks that are equal are skipped, and the others are parsed.

import { type Body, toOutline } from './body.js';
import { hasSameRendering } from './layout.js';
import type { Part } from './parse.js';
import {
  append,
  createWording,
  extractWording,
  hasSameWording,
  stripWordMarks,
  type Wording,
} from './wording.js';

/** One version of what a reader sees. */
export interface Text {
  /** Text from the frontmatter that stands above the body. A title may move from one to the other. */
  lead: string;
  body: Body;
}

/** One side of a stretch in which two versions differ. */
export interface Side {
  parts: Part[];
  wording: Wording;
}

/** Reads a version block by block. */
class Cursor {
  position = 0;
  side: Side;
  readonly body: Body;

  constructor(body: Body, lead: string) {
    this.body = body;
    this.side = {
      parts: [],
      wording: lead ? extractWording([{ kind: 'prose', text: lead }]) : createWording(),
    };
  }

  get next(): string | undefined {
    return this.body.getBlock(this.position);
  }

  get words(): string[] {
    return this.side.wording.words;
  }

  read(): void {
    const { parts, wording } = this.body.parse(this.next ?? '');
    this.position++;
    for (const part of parts) this.side.parts.push(part);
    append(this.side.wording, wording);
  }

  /** What it has read since the last call. */
  take(): Side {
    const { side } = this;
    this.side = { parts: [], wording: createWording() };
    return side;
  }
}

/**
 * Reads two versions side by side, and gives the stretches in which they differ. A stretch ends when both
 * sides have read the same words and their next blocks are equal. At the first different word it stops.
 */
function* findDifferences(before: Text, after: Text, findsMarkup: boolean): Generator<[Side, Side]> {
  const hasSameLead = before.lead === after.lead;
  const a = new Cursor(before.body, hasSameLead ? '' : before.lead);
  const b = new Cursor(after.body, hasSameLead ? '' : after.lead);
  const hasSameLinks = before.body.definitions === after.body.definitions;
  const isSame = (first: string | undefined, second: string | undefined): boolean =>
    first === second ||
    (!findsMarkup && first !== undefined && second !== undefined && toOutline(first) === toOutline(second));
  // A link's definition changes the words around it only where `[text][label]` would otherwise show its label.
  const needsLinks = findsMarkup ? /\[/ : /\]\[[^\]]/;
  let compared = 0;
  for (;;) {
    const old = a.words;
    const now = b.words;
    for (; compared < old.length && compared < now.length; compared++) {
      const first = old[compared];
      const second = now[compared];
      if (first !== second && stripWordMarks(first) !== stripWordMarks(second))
        return yield [a.take(), b.take()];
    }
    const { next } = a;
    const isLevel = old.length === now.length;
    if (isLevel && isSame(next, b.next) && (hasSameLinks || !needsLinks.test(next ?? ''))) {
      if (old.length + a.side.parts.length + b.side.parts.length > 0) yield [a.take(), b.take()];
      if (next === undefined) return;
      compared = 0;
      a.position++;
      b.position++;
      continue;
    }
    const behind = [a, b].filter((cursor) => cursor.words.length === compared && cursor.next !== undefined);
    if (behind.length === 0) return yield [a.take(), b.take()];
    for (const cursor of behind) cursor.read();
  }
}

/** How far two versions are apart: in their wording, in what they render besides, or in no more than layout. */
export type Distance = 'wording' | 'markup' | 'layout';

export function measureDistance(before: Text, after: Text, findsMarkup: boolean): Distance {
  let distance: Distance = 'layout';
  for (const [a, b] of findDifferences(before, after, findsMarkup)) {
    if (!hasSameWording(a.wording, b.wording)) return 'wording';
    if (findsMarkup && !hasSameRendering(a.parts, b.parts)) distance = 'markup';
  }
  return distance;
}
