/** One pass over the trees that gathers all that inference needs, with no string and no object for a node. */
import { cached } from '../../cached';
import { IntList } from '../../tree/int-list';
import { isInTag, Labels, NodeKind } from '../../tree/labels';
import type { Tree } from '../../tree/tree';
import { isFromEntity } from '../validate/offsets';
import { Columns } from './columns';
import { bringsText, endsInText, writtenPadding } from './markup';
import { BORDER, Successions } from './successions';

/** What an element type holds besides elements. Each allows what those before it do. */
export const Filling = { nothing: 0, spaceOrComments: 1, text: 2 } as const;

const NOT_STARTED = -1;

export class Survey {
  /** The labels of all the trees. An element type is one of them, and indexes the lists below. */
  readonly labels = new Labels();
  readonly counts = new IntList();
  readonly fillings = new IntList();
  readonly successions = new Successions();
  readonly columns = new Columns(this.labels.names);
  private readonly startStates = new IntList();
  /** The documents of one file share their labels. */
  private readonly translations = new Map<Labels, Int32Array>();

  add(tree: Tree): void {
    const { label, size } = tree;
    const { kinds } = tree.labels;
    const shared = this.translate(tree.labels);
    this.columns.beginDocument(tree);
    for (let node = 1; node < size; node++) {
      if (kinds[label[node]] === NodeKind.element) this.addElement(tree, node, shared);
    }
  }

  private translate(own: Labels): Int32Array {
    const shared = cached(this.translations, own, () =>
      Int32Array.from(own.kinds, (kind, label) => this.labels.intern(kind, own.names[label])),
    );
    while (this.counts.length < this.labels.size) {
      this.counts.push(0);
      this.fillings.push(Filling.nothing);
      this.startStates.push(NOT_STARTED);
    }
    return shared;
  }

  private addElement(tree: Tree, element: number, shared: Int32Array): void {
    const { label, end } = tree;
    const { kinds } = tree.labels;
    const { successions } = this;
    const type = shared[label[element]];
    if (this.counts.items[type]++ === 0) this.startStates.items[type] = successions.stateOf(type, BORDER);
    let state = this.startStates.items[type];
    let filling = this.fillings.items[type];

    for (let child = this.addAttributes(tree, element, shared); child < end[element]; child = end[child]) {
      const kind = kinds[label[child]];
      if (kind === NodeKind.element) state = successions.step(state, shared[label[child]]);
      if (filling === Filling.text) continue;
      if (bringsText(tree, child, kind)) filling = Filling.text;
      else if (kind !== NodeKind.element) filling = Filling.spaceOrComments;
    }
    successions.step(state, BORDER);
    this.fillings.items[type] =
      filling === Filling.text || endsInText(tree, element) ? Filling.text : filling;
  }

  /** Gives the node after the attributes and namespace declarations. */
  private addAttributes(tree: Tree, element: number, shared: Int32Array): number {
    const { label } = tree;
    const { columns } = this;
    let padding: boolean[] | undefined;
    let node = element + 1;
    for (; node < tree.end[element]; node++) {
      const kind = tree.kind(node);
      if (!isInTag(kind)) break;
      const index = columns.indexOf(shared[label[element]], shared[label[node]]);
      const column = columns.all[index];
      if (tree.start[node] >= 0) {
        column.count++;
      } else if (!isFromEntity(tree, element)) {
        // The document's own DTD may have supplied or trimmed this value, and the result must hold without it.
        padding ??= writtenPadding(tree, element);
        const isPadded = padding.at(node - element - 1);
        if (isPadded !== undefined) column.count++;
        if (isPadded !== false) column.giveUp();
      }
      if (kind === NodeKind.namespace) column.giveUp();
      columns.addValue(index, tree, element, node);
    }
    return node;
  }
}
