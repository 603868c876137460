/** The part of the tree around a step of a run: all of a small tree, or the open nodes and their neighbours. */
import { UNSEEN } from '../../engine/automata/compile/alphabet';
import type { Level, Trace } from '../../engine/automata/describe/trace';
import { NodeKind } from '../../engine/tree/labels';
import type { Tree } from '../../engine/tree/tree';

export interface TreeLine {
  readonly depth: number;
  /** `…` stands for siblings that are left out. */
  readonly name: string;
  readonly progress: 'read' | 'skipped' | 'open' | 'ahead';
  readonly isCurrent: boolean;
  readonly candidate?: string;
}

const SMALL_TREE = 40;
const NEIGHBOURS = 2;
const LEVELS = 8;

export function treeWindow(
  tree: Tree,
  { steps, letters }: Trace,
  index: number,
  nameOf: (node: number) => string,
  candidates: ReadonlyMap<number, string>,
): TreeLine[] {
  const { event, node: current, level: innermost } = steps[index];
  const open: number[] = [];
  for (let level: Level | undefined = innermost; level; level = level.outer) open.unshift(level.node);
  const seen = new Set(steps.slice(0, index + 1).flatMap((step) => (step.event === 'skip' ? [] : step.node)));
  const passed =
    event === 'end'
      ? tree.size
      : event === 'skip'
        ? tree.end[innermost.node]
        : event === 'close'
          ? tree.end[current]
          : current + 1;

  const seesArrays = tree.labels.kinds.some(
    (kind, label) => kind === NodeKind.array && letters[label] !== UNSEEN,
  );
  const lines: TreeLine[] = [];
  function list(parent: number, depth: number): void {
    const children = [...(seesArrays ? tree.children(parent) : tree.childrenThroughArrays(parent))].filter(
      (child) => letters[tree.label[child]] !== UNSEEN,
    );
    const centre = Math.max(
      0,
      children.findLastIndex((child) => child <= current),
    );
    children.forEach((child, at) => {
      const progress = open.includes(child)
        ? 'open'
        : seen.has(child)
          ? 'read'
          : child < passed
            ? 'skipped'
            : 'ahead';
      const distance = tree.size <= SMALL_TREE ? 0 : Math.abs(at - centre);
      if (distance === NEIGHBOURS + 1) lines.push({ depth, name: '…', progress: 'ahead', isCurrent: false });
      if (distance > NEIGHBOURS) return;
      lines.push({
        depth,
        name: nameOf(child),
        progress,
        isCurrent: child === current && event !== 'skip',
        candidate: candidates.get(child),
      });
      if (tree.size <= SMALL_TREE || open.includes(child)) list(child, depth + 1);
    });
  }
  list(open.at(-LEVELS) ?? 0, 0);
  return lines;
}
