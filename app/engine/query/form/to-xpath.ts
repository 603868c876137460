/**
 * Exports a form as XPath 1.0 that needs no prefix bindings and selects the form's answers from the document node.
 * Each shown row gives one location path, with a step for each row above it; the export is their union.
 */
import { cached } from '../../cached';
import { XSI } from '../../tree/missing';
import { placedAggregates } from './aggregates';
import {
  allRows,
  bareName,
  chainsOf,
  isAttribute,
  isGroup,
  isRequired,
  seeks,
  shownRows,
  signOf,
  textTestOf,
  valueIfFound,
  type Dialect,
  type Form,
  type Row,
} from './form';
import { nameTestOf } from './names';
import { havingCondition } from './having-to-xpath';
import { isWritable, testCondition } from './tests-to-xpath';
import {
  and,
  DOCUMENT,
  exists,
  HERE,
  isWritten,
  literal,
  obstacle,
  or,
  plain,
  signed,
  spell,
  step,
  where,
  type Condition,
  type Location,
} from './xpath-writer';

export interface XPathNote {
  readonly row: Row;
  readonly note: string;
}

export type XPathExport =
  | { readonly xpath: string; readonly notes: readonly XPathNote[] }
  | { readonly obstacle: Row; readonly reason: string };

export interface XPathOptions {
  /** False if no document declares a namespace, so that names can be written plainly. */
  readonly hasNamespaces?: boolean;
  /** False if no document has a nil element, which version 2 leaves out. */
  readonly hasNil?: boolean;
}

/** XPath 1.0 cannot name a subexpression, and repeating them can make it exponential in the form. */
const MAX_LENGTH = 100_000;
const TOO_LONG = 'The XPath would pass 100,000 characters. Show fewer rows, or use fewer conditions.';

/** Names that every edition of XML allows, and so every XPath parser. */
const PLAIN_NAME = /^[A-Za-z_À-ÖØ-öø-ÿ][\w.À-ÖØ-öø-ÿ-]*$/;

const NOTES = {
  numerals:
    'XPath 1.0 does not read “+5” as a number, and only some engines read “5e3”. The form reads both.',
  rounding: 'Engines round sums of fractions differently, which can tell when a value is right at the bound.',
  values: 'XPath selects the answers only, without the values of aggregates.',
};

const isPositive = () => true;
const isWildcard = (name: string) => name === '*' || name === '@*';
const IS_THERE = plain(
  `not(@*[local-name()='nil'][namespace-uri()='${XSI}'][normalize-space()='true' or normalize-space()='1'])`,
);

function isNamed(written: string, dialect: Dialect): Condition {
  const { name, localName, uri } = nameTestOf(written, dialect);
  const parts = Object.entries({ name, 'local-name': localName, 'namespace-uri': uri });
  return and(
    ...parts.map(
      ([part, value]) => value === undefined || (isWritable(value) && plain(`${part}()=${literal(value)}`)),
    ),
  );
}

/** Whether the node is a target of a `self` row, given a name or wildcard that is known to cover it. */
function isOwnTarget(row: Row, known: string, dialect: Dialect): Condition {
  if (Math.abs(row.position ?? 1) > 1) return false;
  if (isGroup(row)) return true;
  if (isAttribute(row.name) !== isAttribute(known)) return false;
  if (isWildcard(row.name) || row.name === known) return true;
  return (isWildcard(known) || dialect.version > 1) && isNamed(row.name, dialect);
}

const bounded = (row: Row, condition: Condition): Condition =>
  isWritten(condition) && condition.text.length > MAX_LENGTH ? obstacle(row, TOO_LONG) : condition;

function notesOn(row: Row): XPathNote[] {
  const aggregates = row.aggregates ?? [];
  const compared = aggregates.filter(({ having }) => having).map((aggregate) => aggregate.function);
  const readsNumbers =
    row.tests.some((test) => textTestOf(test, row.read).kind === 'number') ||
    compared.some((name) => name !== 'count');
  return [
    ...(readsNumbers ? [NOTES.numerals] : []),
    ...(compared.includes('sum') || compared.includes('avg') ? [NOTES.rounding] : []),
    ...(compared.length < aggregates.length ? [NOTES.values] : []),
  ].map((note) => ({ row, note }));
}

const POSITION =
  'A position is exported only for child elements. Make the row a child, or take its position off.';
const REFERS = 'it follows a reference, and id() works only where the other tool reads the DTD too';

export function toXPath(form: Form, { hasNamespaces = true, hasNil = true }: XPathOptions = {}): XPathExport {
  const { root } = form;
  const rows = allRows(root);
  const parents = new Map(rows.flatMap((row) => row.children.map((inner) => [inner, row] as const)));
  const aggregates = placedAggregates(form).filter(({ having }) => having);
  const parts = new Map<Row, Condition>();
  const havings = new Map<Row, Condition>();

  /** The name or wildcard that covers the nodes at which the row is tried. */
  function nameAt(row: Row): string {
    const parent = parents.get(row);
    return parent && row.axis === 'self' && isWildcard(row.name) ? nameAt(parent) : row.name;
  }

  function named(from: Location, row: Row): Location {
    const { name, axis, position } = row;
    const parent = parents.get(row);
    if (row.arrayDepth)
      return where(from, obstacle(row, 'It stands for JSON arrays, which XPath does not see.'));
    if (parent && axis === 'self') return where(from, isOwnTarget(row, nameAt(parent), form));
    if (parent && axis === 'ref') return where(from, obstacle(row, REFERS));
    const separator = parent && axis === 'descendant' ? '//' : '/';
    if (position && (separator === '//' || isAttribute(name))) return where(from, obstacle(row, POSITION));
    const nth = !position
      ? ''
      : `[${position > 0 ? position : position === -1 ? 'last()' : `last() - ${-position - 1}`}]`;
    // A default namespace does not apply to attributes.
    const isPlain =
      PLAIN_NAME.test(bareName(name)) &&
      (isAttribute(name) || (!hasNamespaces && !nameTestOf(name, form).uri));
    if (isPlain || isWildcard(name)) return step(from, separator, name + nth);
    const test = spell({ steps: isAttribute(name) ? '@*' : '*', condition: isNamed(name, form) });
    return typeof test === 'string' ? step(from, separator, test + nth) : where(from, false);
  }

  const targets = (from: Location, row: Row) =>
    where(
      named(from, row),
      form.version === 1 || !hasNil || isGroup(row) || isAttribute(row.name) || IS_THERE,
    );

  function part(row: Row): Condition {
    return cached(parts, row, () => {
      const found = exists(where(targets(HERE, row), signed(holds(row), seeks(row))));
      return bounded(row, signed(found, valueIfFound(row)));
    });
  }

  function havingsAt(group: Row): Condition {
    return cached(havings, group, () => {
      const each = aggregates
        .filter((aggregate) => aggregate.group === group)
        .map((aggregate) => havingCondition(aggregate, descend(HERE, aggregate.steps, isPositive)));
      return bounded(group, and(...each));
    });
  }

  /** `witnessed` is a child row for which the target that its quantifier seeks is known to exist. */
  function holds(row: Row, witnessed?: Row): Condition {
    const conditions = row.tests.map((test) => testCondition(row, test));
    for (const inner of row.children.filter(isRequired)) {
      conditions.push(inner === witnessed ? valueIfFound(inner) : part(inner));
    }
    const own = row.match === 'any' && conditions.length > 0 ? or(...conditions) : and(...conditions);
    return and(own, havingsAt(row));
  }

  /** Goes down a chain of rows, keeping at each the targets where "holds" equals the row's sign. */
  function descend(from: Location, chain: readonly Row[], signFor: (row: Row) => boolean): Location {
    return chain.reduce((location, row, depth) => {
      // The path goes on only through a match of the next row, which may settle that row's quantifier.
      const next = chain.at(depth + 1);
      const witnessed = next && signFor(next) === seeks(next) ? next : undefined;
      const reached = where(targets(location, row), signed(holds(row, witnessed), signFor(row)));
      return reached.steps.length > MAX_LENGTH ? where(reached, obstacle(row, TOO_LONG)) : reached;
    }, from);
  }

  const signs = new Map([[root, true]]);
  const signAt = (row: Row) => signs.get(row) === true;
  for (const row of rows) for (const inner of row.children) signs.set(inner, signOf(inner, signAt(row)));

  const shown = shownRows(form);
  const paths = new Set<string>();
  let length = 0;
  for (const [row, chain] of chainsOf(root)) {
    if (!shown.has(row)) continue;
    const path = spell(descend(DOCUMENT, chain, signAt));
    if (path === false) continue;
    if (typeof path !== 'string') return { obstacle: path.row, reason: path.reason };
    if ((length += path.length) > MAX_LENGTH) return { obstacle: row, reason: TOO_LONG };
    paths.add(path);
  }
  return { xpath: [...paths].join(' | ') || '/*[false()]', notes: rows.flatMap(notesOn) };
}
