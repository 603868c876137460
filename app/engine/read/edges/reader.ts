/** Reads edge lists, and lists of node labels, into one graph. `docs/graphs.md` has the format. */
import type { Problem } from '../../problem';
import { Graph } from '../../tree/graph';
import { IntList } from '../../tree/int-list';
import { Labels, NodeKind } from '../../tree/labels';
import { Tree } from '../../tree/tree';
import { abridge } from '../../schema/validate/wording';
import type { SourceFile } from '../source/files';
import { Headings } from './headings';
import { Rows } from './rows';

export interface GraphFile {
  /** There is one. */
  readonly documents: readonly { readonly tree: Tree }[];
  readonly warnings: readonly Problem[];
}

const NO_BYTES = new Uint8Array(0);

function numberIn(numbers: Map<string, number>, name: string, first: number): number {
  let number = numbers.get(name);
  if (number === undefined) numbers.set(name, (number = numbers.size + first));
  return number;
}

export class GraphReader {
  private readonly warnings: Problem[] = [];
  private readonly nodes = new Map<string, number>();
  private readonly edgeLabels = new Map<string, number>();
  private readonly nodeLabels = new Map<string, string>();
  private readonly columns = [new IntList(), new IntList(), new IntList()];
  private bytes = 0;

  /** Throws `InputError`, and then has taken nothing of the file. Gives the file's warnings. */
  add(file: SourceFile): readonly Problem[] {
    const rows = new Rows(file);
    const edges: string[] = [];
    const labelled = new Map<string, string>();
    const headings = new Headings(rows);
    rows.forEach((cells) => {
      const columns = headings.columnsOf(cells);
      if (!columns) return;
      if (cells.length > columns.width)
        rows.fail(
          `This row has ${cells.length} cells, where ${columns.width} are expected. Put a cell that holds the separator in double quotes.`,
        );
      const needed = (place: number, what: string) =>
        cells[place] || rows.fail(`This row names no ${what}. Fill it in, or remove the row.`);
      const label = cells[columns.label] ?? '';
      if ('source' in columns) {
        edges.push(needed(columns.source, 'source'), label, needed(columns.target, 'target'));
        return;
      }
      const node = needed(columns.node, 'node');
      const known = labelled.get(node) || this.nodeLabels.get(node);
      if (known && label && known !== label)
        rows.fail(
          `The node ${abridge(node)} has the label ${abridge(known)} already, and can have only one.`,
        );
      labelled.set(node, label || known || '');
    });
    if (!headings.columns)
      rows.fail('The file is empty. An edge list has the columns source, label, target.');

    for (const [node, label] of labelled) this.nodeLabels.set(node, label);
    edges.forEach((name, at) =>
      this.columns[at % 3].push(
        at % 3 === 1 ? numberIn(this.edgeLabels, name, 0) : numberIn(this.nodes, name, 1),
      ),
    );
    this.bytes += file.bytes.length;
    this.warnings.push(...rows.warnings);
    return rows.warnings;
  }

  end(): GraphFile {
    const { nodes, nodeLabels } = this;
    for (const node of nodeLabels.keys()) numberIn(nodes, node, 1);
    const size = nodes.size + 1;
    const labels = new Labels();
    labels.intern(NodeKind.document, '');
    const label = new Int32Array(size).fill(labels.intern(NodeKind.element, ''), 1);
    for (const [node, name] of nodeLabels)
      label[nodes.get(node) as number] = labels.intern(NodeKind.element, name);
    const end = label.map((_, node) => (node === 0 ? size : node + 1));
    const [start, stop] = [new Int32Array(size), new Int32Array(size).fill(this.bytes, 0, 1)];
    const [source, edgeLabel, target] = this.columns.map((column) => column.toArray());
    const graph = new Graph(nodes, this.edgeLabels, { source, label: edgeLabel, target });
    const tree = new Tree({
      labels,
      label,
      end,
      start,
      stop,
      source: NO_BYTES,
      rewritten: NO_BYTES,
      idRoles: new Map(),
      graph,
    });
    return { documents: [{ tree }], warnings: this.warnings };
  }
}

/** Throws `InputError`. */
export function readGraph(...files: readonly SourceFile[]): GraphFile {
  const reader = new GraphReader();
  for (const file of files) reader.add(file);
  return reader.end();
}
