/**
 * Validates a tree against a DTD (XML 1.0, Section 3, "Element Valid") in one pass, with a stack of open
 * elements and the state of each one's content automaton. A valid node costs a few array reads.
 */
import { NodeKind } from '../../tree/labels';
import type { Tree } from '../../tree/tree';
import { isBlank, nodeValue } from '../../tree/values';
import type { Dtd } from '../dtd/dtd';
import { AttributeValidator } from './attributes';
import type { ContentState } from '../content/automaton';
import { Tally, type DeclarationFault, type FaultSink } from './faults';
import { Grammar, type ElementType } from './grammar';
import { Offsets } from './offsets';
import { abridge, oneOf, quoted, suggestion, tag } from './wording';

export interface ValidationOptions {
  /** The name that the root element must have, if any. */
  readonly root?: string;
  readonly namespaces: boolean;
  /** For a standalone document, the elements that are declared outside it. */
  readonly declaredOutside?: ReadonlySet<string>;
  /** How many faults of each series are put into words. */
  readonly most: number;
}

export interface Validation {
  /** Each series is in document order. */
  readonly series: readonly Tally[];
  /** The content models that the document uses and that are not deterministic. */
  readonly ambiguities: readonly DeclarationFault[];
}

const QUOTED_TEXT = 30;
const NODES_A_SLICE = 1 << 15;

export function validateTree(tree: Tree, dtd: Dtd, options: ValidationOptions): Validation {
  const series = [new Tally(options.most), new Tally(options.most)];
  const validator = new ElementValidator(tree, Grammar.of(dtd), options, series[0]);
  validator.walk(tree.size);
  validator.attributes.checkReferences(series[1]);
  return { series, ambiguities: validator.ambiguities };
}

/** As `validateTree`, in slices. It yields the share that is done, and returns the ambiguities. */
export function* validatingTree(
  tree: Tree,
  dtd: Dtd,
  options: Omit<ValidationOptions, 'most'>,
  faults: FaultSink,
): Generator<number, readonly DeclarationFault[]> {
  const validator = new ElementValidator(tree, Grammar.of(dtd), options, faults);
  for (let limit = NODES_A_SLICE; !validator.walk(limit); limit += NODES_A_SLICE) yield limit / tree.size;
  validator.attributes.checkReferences(faults);
  return validator.ambiguities;
}

/** Where a walk has paused. */
interface Position {
  readonly node: number;
  readonly depth: number;
  readonly parent: number;
  readonly type: ElementType;
  readonly state: ContentState;
  /** The first node of the parent's content. */
  readonly content: number;
}

class ElementValidator {
  private readonly offsets: Offsets;
  readonly attributes: AttributeValidator;
  /** By label. */
  private readonly types: (ElementType | undefined)[];
  readonly ambiguities: DeclarationFault[] = [];
  /** The elements whose white space has been reported as depending on an outside declaration. */
  private readonly spaced = new Set<ElementType>();
  private readonly outerElements: number[] = [];
  private readonly outerTypes: ElementType[] = [];
  private readonly outerStates: ContentState[] = [];
  private position: Position | undefined;

  constructor(
    private readonly tree: Tree,
    private readonly grammar: Grammar,
    private readonly options: Omit<ValidationOptions, 'most'>,
    private readonly faults: FaultSink,
  ) {
    this.offsets = new Offsets(tree);
    this.attributes = new AttributeValidator(tree, grammar, options.namespaces, this.offsets, this.faults);
    this.types = new Array<ElementType | undefined>(tree.labels.size).fill(undefined);
  }

  private begin(): Position {
    const { root } = this.tree;
    const type = this.meet(root);
    this.checkRoot(root, type);
    const content = this.attributes.check(root, type);
    return { node: content, depth: 0, parent: root, type, state: type.automaton.start, content };
  }

  /** Goes on as far as the node `limit`. Returns whether the root has ended. */
  walk(limit: number): boolean {
    const { tree, types, attributes, outerElements, outerTypes, outerStates } = this;
    const { label, end } = tree;
    const { kinds } = tree.labels;
    const isStandalone = this.options.declaredOutside !== undefined;
    let { node, depth, parent, type, state, content } = this.position ?? this.begin();
    while (node <= limit) {
      while (node === end[parent]) {
        if (!state.isFinal) this.reportEarlyEnd(parent, state);
        if (depth-- === 0) return true;
        parent = outerElements[depth];
        type = outerTypes[depth];
        state = outerStates[depth];
      }
      // Only the first thing in an element that must be empty is reported.
      if (type.content === 'empty' && node === content) this.reportNotEmpty(parent, node);
      const kind = kinds[label[node]];
      if (kind === NodeKind.element) {
        const child = types[label[node]] ?? this.meet(node);
        outerElements[depth] = parent;
        outerTypes[depth] = type;
        outerStates[depth++] = state.moves[child.number] ?? this.move(parent, type, state, node, child);
        parent = node;
        type = child;
        state = child.automaton.start;
        node = content = attributes.check(node, child);
        // What follows an element with no content is not the first thing in its parent.
        if (node === end[parent]) content = -1;
        continue;
      }
      if (kind === NodeKind.text && type.content === 'children') {
        if (!isBlank(this.tree, node)) this.reportText(parent, node, state);
        else if (isStandalone) this.checkStandaloneSpace(parent, node, type);
      }
      node++;
    }
    this.position = { node, depth, parent, type, state, content };
    return false;
  }

  private meet(element: number): ElementType {
    const type = this.grammar.typeOf(this.tree.name(element));
    if (type.ambiguity && !this.ambiguities.includes(type.ambiguity)) this.ambiguities.push(type.ambiguity);
    return (this.types[this.tree.label[element]] = type);
  }

  /** A move that is not in the tables: made for the first time, or one that is at fault. */
  private move(
    element: number,
    parent: ElementType,
    state: ContentState,
    node: number,
    child: ElementType,
  ): ContentState {
    const isDeclared = child.content !== 'undeclared';
    const hasModel = parent.content === 'children' || parent.content === 'mixed';
    if (hasModel && !parent.automaton.targets(state, child.name)) {
      this.reportChild(element, parent, state, node, child);
      return parent.content === 'mixed' ? state : parent.automaton.recover(state, child.name);
    }
    const next = parent.automaton.step(state, child.name, child.number) ?? state;
    state.moves[child.number] = isDeclared ? next : undefined;
    if (!isDeclared) this.reportUndeclared(node);
    return next;
  }

  private checkRoot(root: number, type: ElementType): void {
    const wanted = this.options.root ?? type.name;
    if (wanted !== type.name) {
      const message = `Expected the root element ${tag(wanted)}, which the DOCTYPE names, not ${tag(type.name)}.`;
      this.faults.add(() => ({ offset: this.tree.start[root], message }), {
        kind: 'root',
        element: root,
        node: root,
      });
    } else if (type.content === 'undeclared') {
      this.reportUndeclared(root);
    }
  }

  private checkStandaloneSpace(parent: number, node: number, type: ElementType): void {
    if (!this.options.declaredOutside?.has(type.name) || this.spaced.has(type)) return;
    this.spaced.add(type);
    this.reportSpace(parent, node);
  }

  private expectation(parent: string, state: ContentState, mayHoldText = false): string {
    const names = [...(mayHoldText ? [''] : []), ...state.expected.keys()];
    const show = (name: string) => (name === '' ? 'text' : tag(name));
    return `Expected ${oneOf(names, show, state.isFinal ? `</${abridge(parent)}>` : undefined)} here`;
  }

  private describe(node: number): string {
    const { tree } = this;
    const kind = tree.kind(node);
    if (kind === NodeKind.element) return tag(tree.name(node));
    if (kind !== NodeKind.text) return kind === NodeKind.comment ? 'a comment' : 'an instruction';
    const text = nodeValue(tree, node, QUOTED_TEXT);
    if (text === '') return 'white space';
    return `the text ${quoted(text.length > QUOTED_TEXT ? `${text.slice(0, QUOTED_TEXT)}...` : text)}`;
  }

  private reportChild(
    element: number,
    parent: ElementType,
    state: ContentState,
    node: number,
    child: ElementType,
  ): void {
    this.faults.add(
      () => {
        const expected = this.expectation(parent.name, state, parent.content === 'mixed');
        const remark =
          child.content === 'undeclared'
            ? `, which is not declared.${suggestion(child.name, state.expected.keys(), tag)}`
            : '.';
        const within = state.isFinal ? '' : ` in ${tag(parent.name)}`;
        return {
          offset: this.tree.start[node],
          message: `${expected}${within}, not ${tag(child.name)}${remark}`,
        };
      },
      { kind: 'child', element, node },
    );
  }

  private reportUndeclared(node: number): void {
    this.faults.add(
      () => {
        const name = this.tree.name(node);
        const hint = suggestion(name, this.grammar.dtd.elements.keys(), tag);
        return {
          offset: this.tree.start[node],
          message: `The element ${tag(name)} is not declared in the DTD.${hint}`,
        };
      },
      { kind: 'undeclared-element', element: node, node },
    );
  }

  private reportEarlyEnd(element: number, state: ContentState): void {
    this.faults.add(
      () => {
        const name = this.tree.name(element);
        const message = `${this.expectation(name, state)}, not </${abridge(name)}>.`;
        return { offset: this.offsets.endTag(element), message };
      },
      { kind: 'early-end', element, node: element },
    );
  }

  private reportText(parent: number, node: number, state: ContentState): void {
    this.faults.add(
      () => {
        const name = this.tree.name(parent);
        const message = `${this.expectation(name, state)}, not ${this.describe(node)}. ${tag(name)} may hold only elements.`;
        return { offset: this.offsets.child(parent, node), message };
      },
      { kind: 'text', element: parent, node },
    );
  }

  private reportNotEmpty(parent: number, node: number): void {
    this.faults.add(
      () => ({
        offset: this.offsets.child(parent, node),
        message: `${tag(this.tree.name(parent))} is declared EMPTY, but holds ${this.describe(node)}.`,
      }),
      { kind: 'not-empty', element: parent, node },
    );
  }

  private reportSpace(parent: number, node: number): void {
    this.faults.add(() => ({
      offset: this.offsets.child(parent, node),
      message: `A standalone document may not have white space between the children of ${tag(this.tree.name(parent))}, which is declared outside it. Remove standalone="yes".`,
    }));
  }
}
