/** The strongly connected components of a graph, by Tarjan's algorithm with a stack of its own. */

interface Edge {
  readonly from: number;
  readonly to: number;
}

const UNSEEN = -1;

/** Each vertex's component, numbered so that no edge leads to a lower number. */
export function componentsOf(size: number, edges: readonly Edge[]): { of: number[]; count: number } {
  const unexplored = Array.from({ length: size }, (): number[] => []);
  for (const { from, to } of edges) unexplored[from].push(to);

  const [rank, lowest, finished] = [0, 1, 2].map(() => new Array<number>(size).fill(UNSEEN));
  const waiting: number[] = [];
  let [ranks, count] = [0, 0];
  for (let root = 0; root < size; root++) {
    const path = rank[root] === UNSEEN ? [root] : [];
    while (path.length > 0) {
      const vertex = path[path.length - 1];
      if (rank[vertex] === UNSEEN) {
        rank[vertex] = lowest[vertex] = ranks++;
        waiting.push(vertex);
      }
      const next = unexplored[vertex].at(-1);
      if (next === undefined) {
        path.pop();
        if (lowest[vertex] < rank[vertex]) continue;
        for (const member of waiting.splice(waiting.lastIndexOf(vertex))) finished[member] = count;
        count++;
      } else if (rank[next] === UNSEEN) {
        path.push(next);
      } else {
        unexplored[vertex].pop();
        if (finished[next] === UNSEEN) lowest[vertex] = Math.min(lowest[vertex], lowest[next]);
      }
    }
  }
  return { of: finished.map((component) => count - 1 - component), count };
}
