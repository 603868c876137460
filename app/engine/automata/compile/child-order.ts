/**
 * An element's attributes come before its content, and no two have the same name. So "some child is such an
 * attribute" is settled at the first child that is no attribute, or at the attribute of that name. Both
 * constructions build this into the language of a query; a schema could say it too, but with a state for every
 * set of attributes. Likewise, a JSON key that no object repeats is settled at the member that has it.
 */
import { NodeKind } from '../../tree/labels';
import type { Alphabet, Letter, LetterMeaning } from './alphabet';

export class ChildOrder {
  /** For each subquery that can only be true of attributes: its letter if that is one name, and otherwise -1. */
  private readonly sought = new Map<number, Letter>();

  /** For each subquery that can only be true of one such key, the letters of its members. */
  private readonly keys = new Map<number, readonly Letter[]>();

  constructor(private readonly alphabet: Alphabet) {
    const mayEnd = (meaning: LetterMeaning) =>
      meaning.kind === 'name' && (meaning.nodeKind === NodeKind.attribute || meaning.isOnce);
    if (!alphabet.letters.some(mayEnd)) return;
    const names = [...alphabet.letters.keys()].filter((letter) => alphabet.letters[letter].kind === 'name');
    const at = (letter: Letter) => alphabet.nameLetter(letter);
    alphabet.query.subqueries.forEach((_, subquery) => {
      const holders = names.filter((letter) => at(letter).formulas[subquery] !== false);
      // No JSON value has both members and text.
      const members = holders.filter((letter) => at(letter).nodeKind !== NodeKind.text);
      const isOneKey = members.every(
        (letter) => at(letter).isOnce && at(letter).name === at(members[0]).name,
      );
      if (members.length > 0 && isOneKey) this.keys.set(subquery, members);
      if (holders.length > 0 && holders.every((letter) => this.isAttribute(letter)))
        this.sought.set(
          subquery,
          holders.length === 1 && at(holders[0]).name !== undefined ? holders[0] : -1,
        );
    });
  }

  isAttribute(letter: Letter): boolean {
    return this.alphabet.nameLetter(letter).nodeKind === NodeKind.attribute;
  }

  get isUsed(): boolean {
    return this.sought.size + this.keys.size > 0;
  }

  /** Whether any child can end the subquery. */
  mayEnd(subquery: number): boolean {
    return this.sought.has(subquery) || this.keys.has(subquery);
  }

  /** Whether no child after one with this letter can make the subquery true. Without a letter: after any content. */
  ends(subquery: number, letter?: Letter): boolean {
    if (letter !== undefined && this.keys.get(subquery)?.includes(letter)) return true;
    const only = this.sought.get(subquery);
    return only !== undefined && (letter === undefined || letter === only || !this.isAttribute(letter));
  }
}
