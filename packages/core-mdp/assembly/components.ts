import { blank, Ints, ints } from "./memory";

/** In `labels`, a node that is to be placed. Nodes labelled −1 are left out. */
export const UNSEEN = 0;

/** Splits a graph into strongly connected components, each of which follows all that it leads to. */
export class Components {
  count!: i32;
  /** The nodes, component by component. */
  order!: Ints;
  /** Where each component begins in `order`, and where the last ends. */
  starts!: Ints;

  /** The nodes as the search was done with them: after their successors, unless those lead back. */
  private finished!: Ints;
  private placed!: i32;
  private open!: Ints;
  private roots!: Ints;
  private path!: Ints;
  private resume!: Ints;

  static of(capacity: i32): Components {
    const components = blank<Components>();
    components.order = ints(capacity);
    components.starts = ints(capacity + 2);
    return components;
  }

  /** The search's own memory, which a caller may release once the nodes are sorted. */
  reserveSearch(capacity: i32): void {
    this.finished = ints(capacity);
    this.open = ints(capacity);
    this.roots = ints(capacity);
    this.path = ints(capacity);
    this.resume = ints(capacity);
  }

  /**
   * The method of Gabow, "Path-Based Depth-First Search for Strong and Biconnected Components".
   *
   * @param stride - Only every so many of a node's edges count.
   * @param upwards - Where to start. Searches are shallow if they start where the edges lead.
   * @param labels - While a node is open, this holds its place among the open ones, from 1. At the
   * end it holds −2 less the number of the node's component.
   */
  find(
    nodeCount: i32,
    start: Ints,
    end: Ints,
    heads: Ints,
    stride: i32,
    upwards: boolean,
    labels: Ints,
  ): void {
    const finished = this.finished;
    const open = this.open;
    const roots = this.roots;
    const path = this.path;
    const resume = this.resume;
    const sizes = this.starts;
    let unseen = 0;
    for (let node = 0; node < nodeCount; node++) unseen += i32(labels[node] === UNSEEN);
    let count = 0;
    let finishedCount = 0;
    let openCount = 0;
    let rootCount = 0;

    for (let i = 0; i < nodeCount; i++) {
      const first = upwards ? i : nodeCount - 1 - i;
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
        finished[finishedCount++] = node;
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
    sizes[0] = sizes[1] = 0;
    for (let c = 2; c <= count; c++) sizes[c] += sizes[c - 1];
    this.placed = finishedCount;
  }

  /** Completes `order` and `starts`, with each component's nodes ascending. That suits the cache. */
  sortByNumber(nodeCount: i32, labels: Ints): void {
    const starts = this.starts;
    const order = this.order;
    for (let node = 0; node < nodeCount; node++)
      if (labels[node] < -1) put(node, -1 - labels[node], starts, order);
  }

  /** Or else with successors first, so that one sweep carries a value a long way. */
  sortByFinish(labels: Ints): void {
    const starts = this.starts;
    const order = this.order;
    const finished = this.finished;
    for (let i = 0, end = this.placed; i < end; i++)
      put(finished[i], -1 - labels[finished[i]], starts, order);
  }
}

function put(node: i32, next: i32, starts: Ints, order: Ints): void {
  order[starts[next]] = node;
  starts[next] += 1;
}
