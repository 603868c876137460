/** What is left of a subquery once a node's label is known: a formula with negation on its atoms only. */
import { gaveUp } from '../../problem';
import type { LabelTest } from '../../query/path-query';
import { NodeKind } from '../../tree/labels';
import { tabulate } from '../theory/ints';
import type { Atom, StepAtom, Subquery, Term } from './subqueries';

export interface Literal {
  readonly kind: 'literal';
  readonly atom: Atom;
  readonly negated: boolean;
}

/** Has no constant inside, and no gate directly inside one of its own kind. */
export type OpenFormula = Literal | { readonly kind: 'and' | 'or'; readonly parts: readonly OpenFormula[] };
export type Formula = boolean | OpenFormula;

/** What is known of a node before its content is read. Parts of its name that the query does not mention are absent. */
export type NameFacts = Pick<LabelTest, 'nodeKind' | (typeof NAME_PARTS)[number]>;

export const NAME_PARTS = ['name', 'prefix', 'localName', 'uri', 'role'] as const;

/** Joins the formulas of the items, and stops at the first that decides the whole. */
export function combine<Item>(
  kind: 'and' | 'or',
  items: readonly Item[],
  formulaOf: (item: Item) => Formula,
): Formula {
  const neutral = kind === 'and';
  const parts: OpenFormula[] = [];
  for (const item of items) {
    const formula = formulaOf(item);
    if (formula === !neutral) return formula;
    if (typeof formula === 'boolean') continue;
    if (formula.kind === kind) parts.push(...formula.parts);
    else parts.push(formula);
  }
  return parts.length > 1 ? { kind, parts } : (parts[0] ?? neutral);
}

/** A term may share its parts and a formula cannot, so it can be exponentially larger. */
const MOST_VISITS = 1_000_000;

const tooIntricate = () =>
  gaveUp(
    'the query asks too much of a single node for an automaton; simplify it, or choose Datalog',
    'automaton',
  );

const fits = ({ nodeKind, name, prefix, localName, uri, role }: LabelTest, node: NameFacts) =>
  nodeKind === node.nodeKind &&
  (name === undefined || name === node.name) &&
  (prefix === undefined || prefix === node.prefix) &&
  (localName === undefined || localName === node.localName) &&
  (uri === undefined || uri === node.uri) &&
  (role === undefined || role === node.role);

/**
 * What a term comes to at a node. `mayHold` is false if a step cannot lead from there to a node of which its
 * subquery is true; whatever it says, a leaf has no children and the document no siblings. Throws `BudgetError`.
 */
export function specialise(whole: Term, node: NameFacts, mayHold?: (step: StepAtom) => boolean): Formula {
  let visits = 0;
  function formulaOf(term: Term, negated: boolean, loops: readonly Term[]): Formula {
    if (++visits > MOST_VISITS) throw tooIntricate();
    switch (term.kind) {
      case 'label':
        return fits(term, node) !== negated;
      case 'not':
        return formulaOf(term.term, !negated, loops);
      case 'and':
      case 'or': {
        const kind = (term.kind === 'and') !== negated ? 'and' : 'or';
        return combine(kind, term.terms, (part) => formulaOf(part, negated, loops));
      }
      case 'loop':
        // Going round without moving finds nothing new.
        return loops.includes(term) ? negated : formulaOf(term.body, negated, [...loops, term]);
      case 'mark':
      case 'test':
        return literal(term, negated);
      default: {
        const hasStep =
          term.kind === 'nextSibling'
            ? node.nodeKind !== NodeKind.document
            : node.nodeKind <= NodeKind.element;
        return hasStep && mayHold?.(term) !== false ? literal(term, negated) : negated;
      }
    }
  }
  try {
    return formulaOf(whole, false, []);
  } catch (error) {
    // Thousands of steps that can all stay at one node nest deeper than the stack.
    throw error instanceof RangeError ? tooIntricate() : error;
  }
}

/** Only the whole query is asked of the document, and it is asked of nothing else. */
export const formulasAt = (
  subqueries: readonly Subquery[],
  node: NameFacts,
  mayHold?: (step: StepAtom) => boolean,
): Formula[] =>
  tabulate(
    subqueries.length,
    (index) =>
      (index === subqueries.length - 1) === (node.nodeKind === NodeKind.document) &&
      specialise(subqueries[index].term, node, mayHold),
  );

export function negate(formula: Formula): Formula {
  if (typeof formula === 'boolean') return !formula;
  if (formula.kind === 'literal') return literal(formula.atom, !formula.negated);
  return combine(formula.kind === 'and' ? 'or' : 'and', formula.parts, negate);
}

/** Puts a formula in place of each atom for which `replace` gives one. */
export function substitute(formula: Formula, replace: (atom: Atom) => Formula | undefined): Formula {
  if (typeof formula === 'boolean') return formula;
  if (formula.kind !== 'literal')
    return combine(formula.kind, formula.parts, (part) => substitute(part, replace));
  const replaced = replace(formula.atom);
  if (replaced === undefined) return formula;
  return formula.negated ? negate(replaced) : replaced;
}

export function literalsOf(formula: Formula): Literal[] {
  if (typeof formula === 'boolean') return [];
  return formula.kind === 'literal' ? [formula] : formula.parts.flatMap(literalsOf);
}

export const literal = (atom: Atom, negated = false): Literal => ({ kind: 'literal', atom, negated });

/** Equal for formulas that are written alike. */
export function formulaKey(formula: Formula): string {
  if (typeof formula === 'boolean') return formula ? 'T' : 'F';
  if (formula.kind !== 'literal') return `${formula.kind}(${formula.parts.map(formulaKey).join()})`;
  const { atom, negated } = formula;
  const name =
    atom.kind === 'mark' ? 'x' : atom.kind === 'test' ? `t${atom.test}` : `${atom.kind[0]}${atom.subquery}`;
  return negated ? `!${name}` : name;
}
