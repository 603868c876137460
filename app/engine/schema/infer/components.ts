/** The strongly connected components of a graph, by Tarjan's algorithm with a stack of its own. */
import { BORDER, type Step } from './successions';

const UNSEEN = -1;

/** Each vertex's component, numbered so that no step leads to a lower number. The border is left out. */
export function componentsOf(size: number, steps: readonly Step[]): { of: number[]; count: number } {
  const unexplored = Array.from({ length: size }, (): number[] => []);
  for (const { from, to } of steps) if (from !== BORDER && to !== BORDER) unexplored[from].push(to);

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
