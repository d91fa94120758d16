import { blank, Ints, ints } from "./memory";

/** In `labels`, a node that is to be placed. Nodes labelled −1 are left out. */
export const UNSEEN = 0;

/** Splits a graph into strongly connected components, each of which follows all that it leads to. */
export class Components {
  count!: i32;
  /** The nodes, component by component, and ascending within each. */
  order!: Ints;
  /** Where each component begins in `order`, and where the last ends. */
  starts!: Ints;

  private open!: Ints;
  private roots!: Ints;
  private path!: Ints;
  private resume!: Ints;

  static of(capacity: i32): Components {
    const components = blank<Components>();
    components.order = ints(capacity);
    components.starts = ints(capacity + 2);
    components.open = ints(capacity);
    components.roots = ints(capacity);
    components.path = ints(capacity);
    components.resume = ints(capacity);
    return components;
  }

  /**
   * The method of Gabow, "Path-Based Depth-First Search for Strong and Biconnected Components".
   *
   * @param stride - Only every so many of a node's edges count.
   * @param labels - While a node is open, this holds its place among the open ones, from 1. At the
   * end it holds −2 less the number of the node's component.
   */
  find(nodeCount: i32, start: Ints, end: Ints, heads: Ints, stride: i32, labels: Ints): void {
    const open = this.open;
    const roots = this.roots;
    const path = this.path;
    const resume = this.resume;
    const sizes = this.starts;
    let unseen = 0;
    for (let node = 0; node < nodeCount; node++) unseen += i32(labels[node] === UNSEEN);
    let count = 0;
    let openCount = 0;
    let rootCount = 0;

    // Models are mostly numbered in the order of discovery, so searches from the back are shallow.
    for (let first = nodeCount - 1; first >= 0; first--) {
      if (labels[first] !== UNSEEN) continue;
      let depth = 0;
      let node = first;
      let edge = -1;
      while (depth >= 0) {
        if (edge < 0) {
          open[openCount++] = node;
          labels[node] = roots[rootCount++] = openCount;
          unseen--;
          edge = start[node];
        }
        let next = -1;
        // Once all that remains is one component, no edge can change that.
        for (const last = end[node]; edge < last && (unseen > 0 || rootCount > 1); edge += stride) {
          const label = labels[heads[edge]];
          if (label === UNSEEN) {
            next = heads[edge];
            break;
          }
          while (label > 0 && label < roots[rootCount - 1]) rootCount--;
        }
        if (next >= 0) {
          path[depth] = node;
          resume[depth++] = edge + stride;
          node = next;
          edge = -1;
          continue;
        }
        const place = labels[node];
        if (roots[rootCount - 1] === place) {
          rootCount--;
          sizes[count + 2] = openCount - place + 1;
          while (openCount >= place) labels[open[--openCount]] = -2 - count;
          count++;
        }
        if (--depth < 0) break;
        node = path[depth];
        edge = resume[depth];
      }
    }
    this.count = count;
    this.sort(nodeCount, labels);
  }

  private sort(nodeCount: i32, labels: Ints): void {
    const starts = this.starts;
    const order = this.order;
    starts[0] = starts[1] = 0;
    for (let c = 2, end = this.count; c <= end; c++) starts[c] += starts[c - 1];
    for (let node = 0; node < nodeCount; node++) {
      const next = -1 - labels[node];
      if (next <= 0) continue;
      order[starts[next]] = node;
      starts[next] += 1;
    }
  }
}
