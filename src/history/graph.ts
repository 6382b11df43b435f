/** A commit's place in the graph. `placeCommits` fills in everything but `parents`. */
export interface GraphNode {
  parents: GraphNode[];
  /** Greater than that of every ancestor. */
  generation: number;
  chain: Chain | undefined;
}

/** A run of first parents, with the edges that leave it. Ancestry is searched chain by chain, not commit by commit. */
interface Chain {
  exits: { from: number; to: GraphNode }[];
}

function assignGenerations(nodes: readonly GraphNode[]): void {
  const stack = [...nodes];
  for (let node = stack.at(-1); node; node = stack.at(-1)) {
    const open = node.generation === 0 ? node.parents.find((parent) => parent.generation === 0) : undefined;
    if (open) {
      stack.push(open);
      continue;
    }
    node.generation = 1 + node.parents.reduce((highest, parent) => Math.max(highest, parent.generation), 0);
    stack.pop();
  }
}

/** Takes commits newest first, as git lists them. */
export function placeCommits(nodes: readonly GraphNode[]): void {
  assignGenerations(nodes);
  for (const tip of nodes) {
    if (tip.chain) continue;
    const chain: Chain = { exits: [] };
    for (let node: GraphNode | undefined = tip; node && !node.chain; node = node.parents[0]) {
      node.chain = chain;
      for (const [position, parent] of node.parents.entries()) {
        if (position > 0 || parent.chain) chain.exits.push({ from: node.generation, to: parent });
      }
    }
  }
}

/** Returns whether `older` can be reached from `newer` through parents. No commit is its own ancestor. */
export function isAncestor(older: GraphNode, newer: GraphNode): boolean {
  if (older.generation >= newer.generation) return false;
  if (older.chain === newer.chain) return true;
  const searched = new Map<Chain | undefined, number>();
  const stack = [newer];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (node.chain === older.chain) return true;
    const floor = Math.max(searched.get(node.chain) ?? 0, older.generation);
    if (node.generation <= floor) continue;
    searched.set(node.chain, node.generation);
    for (const { from, to } of node.chain?.exits ?? []) {
      if (from <= floor) break;
      if (from <= node.generation && to.generation >= older.generation) stack.push(to);
    }
  }
  return false;
}
