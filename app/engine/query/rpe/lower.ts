/**
 * Regular path expressions (Schatten and Ivković, "Regular Path Expression for Querying Semistructured Data",
 * Definition 12), read straight into a path query. In a document, the tag of an edge is the name of the node that it
 * leads to.
 */
import { NodeKind } from '../../tree/labels';
import { Cursor } from '../cursor';
import { ONLY_XML, startOf, type Notations } from '../notations';
import { and, child, move, named, not, or, plus, sequence, star, stay, union, where } from '../path-query';
import type { Path } from '../path-query';

export const RPE_NAME = /[^\s/|?+*!()"'[\]=<>,&]+/y;

class Parser {
  private readonly cursor: Cursor;

  constructor(
    text: string,
    private readonly notations: Notations,
  ) {
    this.cursor = new Cursor(text, 'rpe', /\s*/y);
  }

  whole(): Path {
    const { cursor } = this;
    const path = this.choice();
    if (cursor.sees(/[[=<>]/y))
      cursor.fail('a regular path expression has no conditions; use the form or XPath');
    return cursor.atEnd ? path : cursor.expected('"/", "|" or the end of the query');
  }

  private choice(): Path {
    const branches = this.cursor.list(/\|/y, () => this.sequence());
    return branches.length > 1 ? union(...branches) : branches[0];
  }

  /** A first slash stands for the root, and may be left out. */
  private sequence(): Path {
    const { cursor } = this;
    if (cursor.take(/\//y) && cursor.atEnd) return stay;
    return sequence(...cursor.list(/\//y, () => this.repetition()));
  }

  private repetition(): Path {
    const { cursor } = this;
    const path = this.step();
    const signs = cursor.take(/[?+*][\s?+*]*/y) ?? '';
    if (cursor.sees(/!/y)) cursor.fail('! goes right after a name, and means any other name');
    const [mayLack, mayRepeat] = [/[?*]/.test(signs), /[+*]/.test(signs)];
    if (mayRepeat) return mayLack ? star(path) : plus(path);
    return mayLack ? union(stay, path) : path;
  }

  private step(): Path {
    const { cursor } = this;
    const start = cursor.offset;
    if (cursor.take(/\(/y)) return cursor.bracketed(start, () => (cursor.sees(/\)/y) ? stay : this.choice()));
    if (cursor.sees(/\//y)) cursor.fail('a name is missing; for any depth, write _*');
    if (cursor.sees(/\*/y)) cursor.fail('* repeats what is before it; for any name, write _');
    const quoted = cursor.takeJsonString();
    const name = quoted ?? cursor.take(RPE_NAME) ?? cursor.expected('a name, _ or "("');
    if (this.notations.hasGraph) {
      const label = quoted === undefined && name === '_' ? undefined : name;
      return move({ to: 'neighbour', label, except: label !== undefined && cursor.take(/!/y) !== undefined });
    }
    if (quoted === undefined && (name === '_' || name === '@_'))
      return sequence(child, where(named(name === '_' ? NodeKind.element : NodeKind.attribute)));

    // A JSON key may start with @.
    const readings: [NodeKind, string][] = name.startsWith('@') ? [[NodeKind.attribute, name.slice(1)]] : [];
    if (readings.length === 0 || this.notations.hasJson) readings.push([NodeKind.element, name]);
    const fits = or(...readings.map(([kind, own]) => named(kind, own)));
    if (!cursor.take(/!/y)) return sequence(child, where(fits));
    return sequence(child, where(and(or(...readings.map(([kind]) => named(kind))), not(fits))));
  }
}

/** The path from any node. Throws `InputError` for text that is no such expression. */
export const rpePath = (text: string, notations: Notations): Path => new Parser(text, notations).whole();

export const lowerRpe = (text: string, notations = ONLY_XML): Path =>
  sequence(...startOf(notations), rpePath(text, notations));
