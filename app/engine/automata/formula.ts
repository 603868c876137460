/** What is left of a subquery once a node's label is known: a formula with negation on its atoms only. */
import type { NodeKind } from '../tree/labels';
import type { Atom, Term } from './subqueries';

export interface Literal {
  readonly kind: 'literal';
  readonly atom: Atom;
  readonly negated: boolean;
}

/** Has no constant inside, and no gate directly inside one of its own kind. */
export type OpenFormula = Literal | { readonly kind: 'and' | 'or'; readonly parts: readonly OpenFormula[] };
export type Formula = boolean | OpenFormula;

/** What is known of a node before its content is read. */
export interface NodeFacts {
  readonly kind: NodeKind;
  /** Absent for a name that the query does not mention. */
  readonly name?: string;
  /** False if the subquery cannot be true of any child. */
  readonly mayHold: (subquery: number) => boolean;
}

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

export function specialise(
  term: Term,
  node: NodeFacts,
  negated = false,
  loops: readonly Term[] = [],
): Formula {
  switch (term.kind) {
    case 'label':
      return (
        (term.nodeKind === node.kind && (term.name === undefined || term.name === node.name)) !== negated
      );
    case 'not':
      return specialise(term.term, node, !negated, loops);
    case 'and':
    case 'or': {
      const kind = (term.kind === 'and') !== negated ? 'and' : 'or';
      return combine(kind, term.terms, (part) => specialise(part, node, negated, loops));
    }
    case 'loop':
      // Going round without moving finds nothing new.
      return loops.includes(term) ? negated : specialise(term.body, node, negated, [...loops, term]);
    default:
      if (term.kind === 'someChild' && !node.mayHold(term.subquery)) return negated;
      return { kind: 'literal', atom: term, negated };
  }
}

/** Equal for formulas that are written alike. */
export function formulaKey(formula: Formula): string {
  if (typeof formula === 'boolean') return formula ? 'T' : 'F';
  if (formula.kind !== 'literal') return `${formula.kind}(${formula.parts.map(formulaKey).join()})`;
  const { atom, negated } = formula;
  const name = atom.kind === 'mark' ? 'x' : atom.kind === 'test' ? `t${atom.test}` : `c${atom.subquery}`;
  return negated ? `!${name}` : name;
}
