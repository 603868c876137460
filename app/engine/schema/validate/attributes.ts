/**
 * The validity constraints on a document's attributes (XML 1.0, Section 3.3): declared, required, fixed, of
 * their type, IDs unique and references resolved. Values are read as bytes, and decoded only for a message.
 */
import { IntList } from '../../tree/int-list';
import { isInTag } from '../../tree/labels';
import type { Tree } from '../../tree/tree';
import { textOfBytes } from '../../tree/values';
import { describeType, isList, tokenKindOf } from './attribute-types';
import type { FaultKind, FaultSink } from './faults';
import type { AttributeRule, ElementType, Grammar } from './grammar';
import { isTokenAt } from './names';
import type { Offsets } from './offsets';
import { TokenSet } from '../../tree/token-set';
import { abridge, oneOf, quoted, suggestion, tag } from './wording';

const SPACE = 0x20;

export class AttributeValidator {
  private readonly ids = new TokenSet();
  /** The element of each ID. */
  private readonly owners = new IntList();
  /** References to IDs that had not been seen, four numbers each: element, attribute, and the token's range. */
  private readonly forward = new IntList();

  constructor(
    private readonly tree: Tree,
    private readonly grammar: Grammar,
    private readonly namespaces: boolean,
    private readonly offsets: Offsets,
    private readonly faults: FaultSink,
  ) {}

  /** Checks the attributes of an element, and gives the node after them. */
  check(element: number, type: ElementType): number {
    const { label, end, labels } = this.tree;
    let content = element + 1;
    while (content < end[element] && isInTag(labels.kinds[label[content]])) content++;
    if (type.required.length > 0 && this.countRequired(element, content, type) < type.required.length) {
      this.reportAbsent(element, content, type);
    }
    for (let node = element + 1; node < content; node++) {
      const rule = type.attributes.get(labels.names[label[node]]);
      if (!rule) this.reportUndeclared(element, node, type);
      else if (rule.kind !== 'CDATA' || rule.allowed) this.checkValue(element, node, rule);
    }
    return content;
  }

  /** Once all IDs are known. */
  checkReferences(faults: FaultSink): void {
    const { items, length } = this.forward;
    for (let at = 0; at < length; at += 4) {
      if (this.ids.has(this.bytesOf(items[at + 1]), items[at + 2], items[at + 3])) continue;
      this.reportDangling(items.subarray(at, at + 4), faults);
    }
  }

  private countRequired(element: number, content: number, type: ElementType): number {
    let count = 0;
    for (let node = element + 1; node < content; node++) {
      if (type.attributes.get(this.tree.name(node))?.isRequired) count++;
    }
    return count;
  }

  private bytesOf(node: number): Uint8Array {
    return this.tree.start[node] < 0 ? this.tree.rewritten : this.tree.source;
  }

  private checkValue(element: number, node: number, rule: AttributeRule): void {
    const { kind, allowed } = rule;
    const bytes = this.bytesOf(node);
    const start = this.tree.start[node];
    const stop = this.tree.stop[node];
    let from = start < 0 ? ~start : start;
    if (allowed && !allowed.has(bytes, from, stop)) return this.reportValue(element, node, rule, rule.values);
    if (kind === 'CDATA' || kind === 'enumeration' || kind === 'NOTATION') return;

    const token = tokenKindOf(kind, this.namespaces);
    do {
      let to = isList(kind) ? from : stop;
      while (to < stop && bytes[to] !== SPACE) to++;
      if (!isTokenAt(token, bytes, from, to)) {
        // References to it are then not reported as well.
        if (kind === 'ID' && this.ids.add(bytes, from, to) === this.owners.length) this.owners.push(element);
        return this.reportValue(element, node, rule, undefined);
      }
      if (kind === 'ID') {
        const id = this.ids.add(bytes, from, to);
        if (id === this.owners.length) this.owners.push(element);
        else this.reportRepeatedId(element, node, this.owners.items[id]);
      } else if (kind === 'IDREF' || kind === 'IDREFS') {
        if (!this.ids.has(bytes, from, to)) this.defer(element, node, from, to);
      } else if (kind === 'ENTITY' || kind === 'ENTITIES') {
        if (!this.grammar.unparsedEntities.has(bytes, from, to)) this.reportEntity(element, node, from, to);
      }
      from = to + 1;
    } while (from <= stop);
  }

  private defer(element: number, node: number, from: number, to: number): void {
    this.forward.push(element);
    this.forward.push(node);
    this.forward.push(from);
    this.forward.push(to);
  }

  private subject(element: number, node: number): string {
    return `attribute ${abridge(this.tree.name(node))} of ${tag(this.tree.name(element))}`;
  }

  private report(
    kind: FaultKind,
    element: number,
    node: number,
    message: () => string,
    faults = this.faults,
  ): void {
    faults.add(() => ({ offset: this.offsets.attribute(element, node), message: message() }), {
      kind,
      element,
      node,
    });
  }

  private reportAbsent(element: number, content: number, type: ElementType): void {
    const present = new Set<string>();
    for (let node = element + 1; node < content; node++) present.add(this.tree.name(node));
    for (const name of type.required) {
      if (present.has(name)) continue;
      this.faults.add(
        () => {
          const values = type.attributes.get(name)?.values;
          const advice = values ? ` Add it, with the value ${oneOf(values, quoted)}.` : ' Add it.';
          const message = `${tag(type.name)} lacks the required attribute ${abridge(name)}.${advice}`;
          return { offset: this.tree.start[element], message };
        },
        { kind: 'absent-attribute', element, node: element, name },
      );
    }
  }

  private reportUndeclared(element: number, node: number, type: ElementType): void {
    if (type.content === 'undeclared') return;
    this.report('undeclared-attribute', element, node, () => {
      const names = [...type.attributes.keys()];
      const expected = names.length === 0 ? 'The DTD gives it none.' : `Expected ${oneOf(names, abridge)}.`;
      const hint = suggestion(this.tree.name(node), names, abridge);
      return `The ${this.subject(element, node)} is not declared. ${expected}${hint}`;
    });
  }

  private reportValue(
    element: number,
    node: number,
    rule: AttributeRule,
    values: AttributeRule['values'],
  ): void {
    this.report('value', element, node, () => {
      const found = this.tree.leafText(node);
      const isFixed = values && rule.declaration.default.kind === 'fixed';
      const expected = values ? oneOf(values, quoted) : describeType(rule.kind, this.namespaces);
      const hint = values && !isFixed ? suggestion(found, values, quoted) : '';
      return `Expected ${isFixed ? 'the fixed value ' : ''}${expected} in the ${this.subject(element, node)}, not ${quoted(found)}.${hint}`;
    });
  }

  private reportRepeatedId(element: number, node: number, owner: number): void {
    const { tree } = this;
    this.faults.add(
      () => ({
        offset: this.offsets.attribute(element, node),
        message: `The ID ${quoted(tree.leafText(node))} is used again by this ${tag(tree.name(element))}, but must be unique.`,
        first: tree.start[owner],
      }),
      { kind: 'repeated-id', element, node },
    );
  }

  private reportEntity(element: number, node: number, from: number, to: number): void {
    this.report('entity', element, node, () => {
      const found = textOfBytes(this.bytesOf(node), from, to);
      const hint = suggestion(found, this.grammar.unparsedNames(), quoted);
      return `Expected the name of an unparsed entity, one declared with NDATA, in the ${this.subject(element, node)}, not ${quoted(found)}.${hint}`;
    });
  }

  private reportDangling([element, node, from, to]: Int32Array, faults: FaultSink): void {
    const message = () =>
      `The ${this.subject(element, node)} refers to ${quoted(textOfBytes(this.bytesOf(node), from, to))}, but no element has that ID.`;
    this.report('dangling-reference', element, node, message, faults);
  }
}
