/**
 * An element's attributes come before its content, and no two have the same name. So "some child is such an
 * attribute" is settled at the first child that is no attribute, or at the attribute of that name. Both
 * constructions build this into the language of a query; a schema could say it too, but with a state for every
 * set of attributes.
 */
import { NodeKind } from '../tree/labels';
import type { Alphabet, Letter } from './alphabet';

export class AttributeOrder {
  /** For each subquery that can only be true of attributes: its letter if that is one name, and otherwise -1. */
  private readonly sought = new Map<number, Letter>();

  constructor(private readonly alphabet: Alphabet) {
    const names = alphabet.letters.flatMap((meaning, letter) =>
      meaning.kind === 'name' ? { ...meaning, letter } : [],
    );
    if (!names.some(({ nodeKind }) => nodeKind === NodeKind.attribute)) return;
    alphabet.query.subqueries.forEach((_, subquery) => {
      const holders = names.filter(({ formulas }) => formulas[subquery] !== false);
      if (holders.length === 0 || holders.some(({ nodeKind }) => nodeKind !== NodeKind.attribute)) return;
      this.sought.set(
        subquery,
        holders.length === 1 && holders[0].name !== undefined ? holders[0].letter : -1,
      );
    });
  }

  isAttribute(letter: Letter): boolean {
    return this.alphabet.nameLetter(letter).nodeKind === NodeKind.attribute;
  }

  get isUsed(): boolean {
    return this.sought.size > 0;
  }

  /** Whether no child after one with this letter can make the subquery true. Without a letter: after any content. */
  ends(subquery: number, letter?: Letter): boolean {
    const only = this.sought.get(subquery);
    return only !== undefined && (letter === undefined || letter === only || !this.isAttribute(letter));
  }
}
