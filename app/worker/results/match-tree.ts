/**
 * The answers in their place in the tree, as a flat list of lines that the page asks for a window at a time.
 * An ancestor of answers lists the children that lead to them, and one last line for all the others.
 */
import type { Coverage } from '../../engine/evaluate/coverage';
import type { ValueReader } from '../../engine/evaluate/cut';
import { firstIndex, IntList } from '../../engine/tree/int-list';
import { recordNumberOf, shownValue, valueNodeOf } from '../../engine/tree/json';
import { JSON_ROOT, NodeKind } from '../../engine/tree/labels';
import { indexOfItem } from '../../engine/tree/paths';
import type { Tree } from '../../engine/tree/tree';
import { isBlank, nodeValue } from '../../engine/tree/values';
import type { LoadedDocument } from '../sources/catalog';
import type { NodeAddress } from './run-record';

interface LineBase extends NodeAddress {
  readonly depth: number;
  /** Absent if there is nothing to open. */
  readonly isOpen?: boolean;
}

export interface NodeLine extends LineBase {
  readonly kind: 'file' | 'node';
  readonly name: string;
  readonly preview: string;
  readonly role: 'answer' | 'inAnswer' | 'ancestor' | 'read' | 'skipped';
  readonly isHighlighted: boolean;
}

/** The children of `node` that lead to no answer, counted by name. */
export interface RestLine extends LineBase {
  readonly kind: 'rest';
  readonly skipped: string;
  readonly read: string;
}

export type Line = NodeLine | RestLine;

export interface DocumentMatches extends LoadedDocument {
  readonly answers: Int32Array;
  readonly coverage: Coverage;
}

/** Browsers cannot scroll much further than this many lines. */
export const MAX_LINES = 1_000_000;
/** So that the top of a long list shows at once, the rest is built when it is asked for. */
const FIRST_LINES = 500;
const PREVIEW = 160;
const FIELDS = 4;
const [IS_REST, IS_OPEN, IN_ANSWER] = [1, 2, 4];
const NONE = 2 ** 31 - 1;
const NO_NODES = new Int32Array(0);

/** The first of the sorted nodes that is at or after `from`. */
const nextOf = (nodes: Int32Array, from: number) =>
  nodes[firstIndex(nodes.length, (at) => nodes[at] >= from)] ?? Infinity;

/** `nextOf` for questions that come in document order. */
class Walker {
  private at = 0;

  constructor(private readonly nodes: Int32Array) {}

  next(from: number): number {
    const { nodes } = this;
    while (this.at < nodes.length && nodes[this.at] < from) this.at++;
    return this.at < nodes.length ? nodes[this.at] : NONE;
  }
}

function isListed(tree: Tree, node: number): boolean {
  const kind = tree.kind(node);
  return kind === NodeKind.text ? !tree.json && !isBlank(tree, node) : kind <= NodeKind.attribute;
}

/** A JSON scalar has one line, which stands for its text too. */
const withoutScalarTexts = (tree: Tree, nodes: Int32Array) =>
  tree.json
    ? nodes.map((node) => valueNodeOf(tree, node)).filter((node, at, all) => node !== all[at - 1])
    : nodes;

const wasRead = ({ tree, coverage }: DocumentMatches, node: number) =>
  coverage.examinedAny(node, tree.end[node]);

function nameOf(tree: Tree, node: number): string {
  if (tree.graph) return tree.graph.names[node];
  const role = tree.labels.roles[tree.label[node]];
  if (role === 'item') return String(indexOfItem(tree, node));
  if (role === 'root') return tree.json?.numbers ? `#${recordNumberOf(tree, node)}` : JSON_ROOT;
  if (role === 'member') return tree.name(node) || '""';
  return tree.kind(node) === NodeKind.comment ? 'comment()' : tree.written(node);
}

const KEYLESS = { item: 'item', root: 'record', member: undefined };

function canOpen(tree: Tree, node: number): boolean {
  for (const child of tree.children(node)) if (tree.kind(child) <= NodeKind.attribute) return true;
  return false;
}

function countNames(counts: Map<string, number>, plural: string): string {
  const named = [...counts]
    .sort((a, b) => b[1] - a[1])
    .map(([name, count]) => (count > 1 ? `${count} ${name}${plural}` : name));
  return named.length > 3 ? `${named.slice(0, 3).join(', ')} +${named.length - 3}` : named.join(', ');
}

/** The nodes of an edge list may have no labels to be counted by. */
function countNodes(counts: Map<string, number>): string {
  const total = [...counts.values()].reduce((sum, count) => sum + count, 0);
  return total === 0 ? '' : `${total.toLocaleString('en')} ${total === 1 ? 'node' : 'nodes'}`;
}

export class MatchTree {
  private lines = new IntList();
  private most = FIRST_LINES;
  private highlighted: readonly Int32Array[] = [];
  /** For each document, the nodes that the user has turned from how they start; `~node` for a rest line. */
  private readonly toggled: Set<number>[];

  private readonly documents: readonly DocumentMatches[];

  constructor(
    documents: readonly DocumentMatches[],
    private readonly valueAt: ValueReader,
  ) {
    this.documents = documents.map((each) => ({
      ...each,
      answers: withoutScalarTexts(each.tree, each.answers),
    }));
    this.toggled = documents.map(() => new Set());
    this.build(FIRST_LINES);
  }

  complete(): void {
    if (this.most < MAX_LINES && this.length >= this.most) this.build();
  }

  get length(): number {
    return this.lines.length / FIELDS;
  }

  /** Brings further nodes into view, for each document in document order. */
  highlight(nodes: readonly Int32Array[]): void {
    this.highlighted = nodes;
    this.build();
  }

  toggle({ document, node }: NodeAddress, isRest: boolean): void {
    const key = isRest ? ~node : node;
    if (!this.toggled[document].delete(key)) this.toggled[document].add(key);
    this.build();
  }

  window(from: number, to: number): Line[] {
    return Array.from({ length: Math.min(to, this.length) - from }, (_, index) => this.line(from + index));
  }

  /** The first answer or highlighted node at or after `from`. */
  private nextShown(document: number, from: number): number {
    return Math.min(
      nextOf(this.documents[document].answers, from),
      nextOf(this.highlighted[document] ?? NO_NODES, from),
    );
  }

  private build(most = MAX_LINES): void {
    this.most = most;
    this.lines = new IntList();
    const all = [...this.documents.keys()];
    const matching = all.filter((document) => this.nextShown(document, 0) < Infinity);
    for (const document of matching.length > 0 ? matching : all)
      this.addDocument(document, matching.length <= 1);
  }

  private addDocument(document: number, isAlone: boolean): void {
    const { tree, answers } = this.documents[document];
    const { end, root } = tree;
    const { lines } = this;
    const toggled = this.toggled[document];
    const isToggled = (key: number) => toggled.size > 0 && toggled.has(key);
    const open: { node: number; next: number; inAnswer: boolean; hides: boolean; hasRest: boolean }[] = [];
    const hasFileLine = this.documents.length > 1 || answers[0] === 0;
    const add = (node: number, flags: number) => {
      lines.push(document);
      lines.push(node);
      lines.push(open.length - Number(!hasFileLine));
      lines.push(flags);
    };
    const [answer, highlighted] = [new Walker(answers), new Walker(this.highlighted[document] ?? NO_NODES)];
    const nextShown = (from: number) => Math.min(answer.next(from), highlighted.next(from));

    const enter = (node: number, inAnswer: boolean) => {
      const holdsAnswer = inAnswer || answer.next(node) === node;
      const leadsOn = nextShown(node + 1) < end[node];
      const startsOpen =
        leadsOn || ((node === 0 || node === root) && isAlone && (answers.length > 0 || !hasFileLine));
      const isOpen = startsOpen !== isToggled(node) && (leadsOn || canOpen(tree, node));
      if (node > 0 || hasFileLine) add(node, (isOpen ? IS_OPEN : 0) | (inAnswer ? IN_ANSWER : 0));
      if (isOpen)
        open.push({
          node,
          next: node + 1,
          inAnswer: holdsAnswer,
          hides: leadsOn && !holdsAnswer,
          hasRest: false,
        });
    };

    enter(0, false);
    while (open.length > 0 && lines.length < FIELDS * this.most) {
      const parent = open[open.length - 1];
      const child = parent.next;
      if (child >= end[parent.node]) {
        if (parent.hasRest) add(parent.node, IS_REST | (isToggled(~parent.node) ? IS_OPEN : 0));
        open.pop();
        continue;
      }
      parent.next = end[child];
      const shown = nextShown(child);
      const isRest = parent.hides && shown >= end[child];
      const isHidden = isRest && !isToggled(~parent.node);
      if ((isHidden && parent.hasRest) || (shown !== child && !isListed(tree, child))) continue;
      parent.hasRest ||= isRest;
      if (!isHidden) enter(child, parent.inAnswer);
    }
  }

  private line(index: number): Line {
    const field = (at: number) => this.lines.items[FIELDS * index + at];
    const [document, node, depth, flags] = [field(0), field(1), field(2), field(3)];
    const { tree, name, answers } = this.documents[document];
    const leadsOn = this.nextShown(document, node + 1) < tree.end[node];
    const isOpen = leadsOn || canOpen(tree, node) ? (flags & IS_OPEN) !== 0 : undefined;
    if (flags & IS_REST) return { document, node, depth, isOpen, kind: 'rest', ...this.rest(document, node) };

    const answer = nextOf(answers, node);
    const isHighlighted = nextOf(this.highlighted[document] ?? NO_NODES, node) === node;
    if (node === 0) {
      const preview = `${answers.length} ${answers.length === 1 ? 'answer' : 'answers'}`;
      const role = answer === 0 ? 'answer' : 'ancestor';
      return { document, node, depth, isOpen, kind: 'file', name, preview, role, isHighlighted };
    }
    let role: NodeLine['role'] = wasRead(this.documents[document], node) ? 'read' : 'skipped';
    if (flags & IN_ANSWER) role = 'inAnswer';
    if (answer < tree.end[node]) role = answer === node ? 'answer' : 'ancestor';
    const value = isOpen ? '' : (role === 'answer' ? this.valueAt : shownValue)(tree, node, PREVIEW);
    const preview = (value || attributesPreview(tree, node)).slice(0, PREVIEW);
    return {
      document,
      node,
      depth,
      isOpen,
      kind: 'node',
      name: nameOf(tree, node),
      preview,
      role,
      isHighlighted,
    };
  }

  private rest(document: number, parent: number): Pick<RestLine, 'skipped' | 'read'> {
    const { tree } = this.documents[document];
    const [skipped, read] = [new Map<string, number>(), new Map<string, number>()];
    for (const child of tree.children(parent)) {
      if (!isListed(tree, child) || this.nextShown(document, child) < tree.end[child]) continue;
      const counts = wasRead(this.documents[document], child) ? read : skipped;
      const name =
        KEYLESS[tree.labels.roles[tree.label[child]] ?? 'member'] ??
        (tree.written(child) || (tree.json ? '""' : 'text'));
      counts.set(name, (counts.get(name) ?? 0) + 1);
    }
    if (tree.graph) return { skipped: countNodes(skipped), read: countNodes(read) };
    const plural = tree.json && (parent === 0 || tree.kind(parent) === NodeKind.array) ? 's' : '';
    return { skipped: countNames(skipped, plural), read: countNames(read, plural) };
  }
}

function attributesPreview(tree: Tree, element: number): string {
  let preview = '';
  for (const child of tree.children(element)) {
    if (tree.kind(child) === NodeKind.namespace) continue;
    if (tree.kind(child) !== NodeKind.attribute || preview.length > PREVIEW) break;
    preview += `${tree.name(child)}="${nodeValue(tree, child, PREVIEW)}" `;
  }
  return preview.trimEnd();
}
