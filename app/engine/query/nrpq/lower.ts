/** What NRPQ's edges and labels are in an edge list, and in a document: there the nodes are elements and attributes. */
import { NodeKind } from '../../tree/labels';
import { startOf, type Notations } from '../notations';
import {
  and,
  child,
  descendant,
  move,
  named,
  nextSibling,
  not,
  or,
  parent,
  plusOf,
  previousSibling,
  referent,
  sequence,
  star,
  union,
  where,
  type Path,
} from '../path-query';
import { parseNrpq, type Signature, type TwoWay } from './parse';

const EDGE_LIST: Signature = {
  edge: (label) => [move({ to: 'neighbour', label }), move({ to: 'neighbour', label, isInverse: true })],
  node: (label) => named(NodeKind.element, label),
  goto: (filter) => ({ kind: 'goto', filter }),
  sequence: (steps) => ({ kind: 'sequence', paths: steps }),
};

const [element, attribute] = [named(NodeKind.element), named(NodeKind.attribute)];
const toElement = sequence(child, where(element));
const toSibling = (step: Path) =>
  sequence(where(element), step, star(sequence(where(not(element)), step)), where(element));

const DOCUMENT_EDGES = new Map<string, TwoWay>([
  ['child', [toElement, sequence(where(element), parent)]],
  ['attribute', [sequence(child, where(attribute)), sequence(where(attribute), parent)]],
  ['next-sibling', [toSibling(nextSibling), toSibling(previousSibling)]],
  ['ref', [referent, move({ to: 'referrer' })]],
]);

export const DOCUMENT_EDGE_LABELS = [...DOCUMENT_EDGES.keys()];

/** Before a test for an element, it is idle to ask that the nodes on the way be elements, and it would hide a jump. */
function plainDescent(step: Path, next: Path | undefined): Path {
  if (next?.kind !== 'filter' || next.filter.kind !== 'label' || next.filter.nodeKind !== NodeKind.element)
    return step;
  if (step === toElement) return child;
  if (step.kind === 'star' && step.path === toElement) return star(child);
  return plusOf(step) === toElement ? descendant : step;
}

function documentSignature(hasJson: boolean): Signature {
  const any = (side: number) => union(...[...DOCUMENT_EDGES.values()].map((edge) => edge[side]));
  return {
    edge: (label) =>
      label === undefined
        ? [any(0), any(1)]
        : (DOCUMENT_EDGES.get(label) ??
          `the edges of a document are ${DOCUMENT_EDGE_LABELS.map((each) => `edge_${each}`).join(', ')}; for a child of this name, write edge_child[${label}]`),
    node(label) {
      if (!label.startsWith('@')) return named(NodeKind.element, label);
      const test = named(NodeKind.attribute, label.slice(1));
      return hasJson ? or(test, named(NodeKind.element, label)) : test;
    },
    goto: (filter) => ({
      kind: 'goto',
      filter: filter.kind === 'label' ? filter : and(filter, or(element, attribute)),
    }),
    sequence: (steps) => ({
      kind: 'sequence',
      paths: steps.map((step, at) => plainDescent(step, steps.at(at + 1))),
    }),
  };
}

/** The path from any node. Throws `InputError`. */
export const nrpqPath = (text: string, { hasGraph, hasJson }: Notations): Path =>
  parseNrpq(text, hasGraph ? EDGE_LIST : documentSignature(hasJson));

export const lowerNrpq = (text: string, notations: Notations): Path =>
  sequence(...startOf(notations), nrpqPath(text, notations));
