/** Edges in compressed rows: the neighbours of `node` are `heads[start[node]]` up to `heads[end[node]]`. */
export interface Graph {
  readonly start: Int32Array;
  readonly end: Int32Array;
  readonly heads: Int32Array;
}

/** The graph with each edge out of `sources` turned round, and repeats left out. */
export function reversed({ start, end, heads }: Graph, sources: Int32Array): Graph {
  const nodeCount = start.length;
  const lastSource = new Int32Array(nodeCount);
  const bounds = new Int32Array(nodeCount + 2);
  let tails = new Int32Array(0);
  // The first pass counts each node's edges, and the second places them.
  for (const placing of [false, true]) {
    lastSource.fill(-1);
    for (let k = 0; k < sources.length; k++) {
      const source = sources[k];
      for (let edge = start[source]; edge < end[source]; edge++) {
        const head = heads[edge];
        if (lastSource[head] === source) continue;
        lastSource[head] = source;
        if (placing) tails[bounds[head + 1]++] = source;
        else bounds[head + 2]++;
      }
    }
    if (placing) break;
    for (let node = 1; node <= nodeCount; node++) bounds[node + 1] += bounds[node];
    tails = new Int32Array(bounds[nodeCount + 1]);
  }
  return {
    start: bounds.subarray(0, nodeCount),
    end: bounds.subarray(1, nodeCount + 1),
    heads: tails,
  };
}

/** Breadth-first searches that share what they have seen. */
export class Search {
  readonly seen: Uint8Array;
  /** The first `count` entries are the nodes seen, in order. */
  readonly order: Int32Array;
  count = 0;

  readonly #graph: Graph;
  #expanded = 0;

  constructor(graph: Graph) {
    this.#graph = graph;
    this.seen = new Uint8Array(graph.start.length);
    this.order = new Int32Array(graph.start.length);
  }

  /** Adds a node to search from. Returns false if it was seen already. */
  add(node: number): boolean {
    if (this.seen[node] === 1) return false;
    this.seen[node] = 1;
    this.order[this.count++] = node;
    return true;
  }

  /** Searches at most `maxDepth` edges deep, and returns how deep it went. */
  run(maxDepth = Infinity): number {
    const { start, end, heads } = this.#graph;
    let depth = 0;
    for (; depth < maxDepth && this.#expanded < this.count; depth++) {
      for (const layerEnd = this.count; this.#expanded < layerEnd; this.#expanded++) {
        if (this.count === this.order.length) return depth;
        const node = this.order[this.#expanded];
        for (let edge = start[node]; edge < end[node]; edge++) this.add(heads[edge]);
      }
    }
    return depth;
  }
}
