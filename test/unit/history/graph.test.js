import { expect, test } from 'vitest';
import { isAncestor, placeCommits } from '../../../src/history/graph.js';
import { randomOf } from '../../support/random.js';

test('ancestry by chains agrees with a plain search', () => {
  for (let seed = 0; seed < 60; seed++) {
    const random = randomOf(seed);
    const nodes = [];
    for (let n = 0; n < 40; n++) {
      const parents = [
        ...new Set(
          Array.from({ length: n && random.pick([0, 1, 1, 1, 2, 3]) }, () => random.pick(nodes.slice(-6))),
        ),
      ];
      nodes.push({
        parents,
        generation: 0,
        ancestors: new Set(parents.flatMap((parent) => [parent, ...parent.ancestors])),
      });
    }
    // Clock skew makes git list some commits out of order.
    placeCommits(seed % 2 ? nodes.toReversed() : nodes.toSorted(() => random.below(3) - 1));
    for (const newer of nodes) {
      expect(nodes.map((older) => isAncestor(older, newer))).toEqual(
        nodes.map((older) => newer.ancestors.has(older)),
      );
    }
  }
});
