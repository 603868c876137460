/** Reads a form back in English. */
import { listedWord } from '../text/listed';
import { isComparison, type Comparison } from '../text/text-test';
import { readsDates, readsNumbers, type Reading } from '../text/readings';
import { termsBySign } from '../text/words';
import { placedAggregates, type PlacedAggregate } from './aggregates';
import {
  allRows,
  isGroup,
  isNegative,
  isRequired,
  noun,
  partCount,
  rowsLeadingTo,
  shownRows,
  signOf,
} from './form';
import type { Form, Row, Test } from './form';

/** A condition in two shapes: after a noun ("that has a title"), and after a subject ("has a title"). */
interface Clause {
  readonly relative: string;
  readonly predicate: string;
}

const that = (predicate: string): Clause => ({ relative: `that ${predicate}`, predicate });
const oneThat = (relative: string): Clause => ({ relative, predicate: `is one ${relative}` });

const NUMBER_VERBS: Record<Comparison, string> = {
  '=': 'equal to',
  '!=': 'a number other than',
  '<': 'less than',
  '<=': 'at most',
  '>': 'greater than',
  '>=': 'at least',
};

const TEXT_VERBS: Record<Comparison, string> = {
  '=': 'exactly',
  '!=': 'other than',
  '<': 'before',
  '<=': 'at or before',
  '>': 'after',
  '>=': 'at or after',
};

const DATE_VERBS = {
  ...TEXT_VERBS,
  '=': 'on',
  '!=': 'a date other than',
  '<=': 'on or before',
  '>=': 'on or after',
};

const SEARCH_VERBS = {
  contains: ['contains', 'does not contain'],
  startsWith: ['starts with', 'does not start with'],
  endsWith: ['ends with', 'does not end with'],
  regex: ['matches the pattern', 'does not match the pattern'],
};

function wordsClause(query: string, not: boolean, follow: Test['follow']): Clause {
  const quoted = (terms: string[]) =>
    `“${terms.length === 1 ? terms[0].replaceAll('"', '') : terms.join(' ')}”`;
  const [present, absent] = termsBySign(query);
  const manner =
    follow === 'once' ? ' (itself or in what it refers to)' : follow ? ' (following references)' : '';
  const anyOf = absent.map((term) => quoted([term])).join(' or ');
  if (absent.length === 0)
    return that(`${not ? 'does not mention' : 'mentions'} ${quoted(present)}${manner}`);
  if (present.length === 0) return that(`${not ? 'mentions' : 'does not mention'} ${anyOf}${manner}`);
  return that(`${not ? 'does not mention' : 'mentions'} ${quoted(present)} without ${anyOf}${manner}`);
}

function testClause(test: Test, reading?: Reading): Clause {
  const { op, value, not, ignoreCase, follow, on } = test;
  if (on) return that(`has a name ${testClause({ ...test, on: undefined, follow: false }).relative}`);
  if (op === 'words') return wordsClause(String(value), not, follow);
  const listed = op === 'regex' && !ignoreCase && listedWord(String(value));
  if (listed) return that(`${not ? 'does not list' : 'lists'} “${listed}”`);
  const is = not ? 'is not' : 'is';
  if (isComparison(op) && readsDates(reading)) return that(`${is} ${DATE_VERBS[op]} ${value}`);
  if (isComparison(op) && (reading ? readsNumbers(reading) : typeof value !== 'string'))
    return that(`${is} ${NUMBER_VERBS[op]} ${value}`);
  const verb = isComparison(op) ? `${is} ${TEXT_VERBS[op]}` : SEARCH_VERBS[op][Number(not)];
  return that(`${verb} “${value}”${ignoreCase ? ' (in any case)' : ''}`);
}

/** A test, as what is said of a node: "is greater than 1950". */
export const testPhrase = (test: Test, reading?: Reading): string => testClause(test, reading).predicate;

const depth = (row: Row) => (row.axis === 'descendant' ? ' at any depth' : '');
/** For what is said of a row's targets on their own. */
const target = (row: Row) => `${row.axis === 'ref' ? 'referenced ' : ''}${noun(row)}${depth(row)}`;
const has = (row: Row) => (row.axis === 'ref' ? 'refers to' : 'has');
const a = (word: string) => `${/^@?[aeio]/i.test(word) ? 'an' : 'a'} ${word}`;

/** A row's quantifier, as what is said of the node above it, without spelling out the row's own conditions. */
export function quantifierPhrase(row: Row, quantifier = row.quantifier): string {
  const isDenied = isNegative({ quantifier });
  if (isGroup(row))
    return `${isDenied ? 'does not meet' : 'meets'} ${row.match} of the conditions in the brackets`;
  const name = `${noun(row)}${depth(row)}`;
  const passing = partCount(row) > 0 ? ' that meets its conditions' : '';
  if (row.axis === 'self') return `${isDenied ? 'is not' : 'is'} ${a(name)}${passing}`;
  if (quantifier === 'every') return `${has(row)} no ${name} that fails its conditions`;
  return quantifier === 'notEvery'
    ? `${has(row)} ${a(name)} that fails its conditions`
    : `${has(row)} ${isDenied ? `no ${name}` : a(name)}${passing}`;
}

const FUNCTION_NOUNS = { count: 'number of', sum: 'sum of', avg: 'average', min: 'least', max: 'greatest' };

const aggregateNoun = ({ function: kind, row }: PlacedAggregate) =>
  `${FUNCTION_NOUNS[kind]} ${partCount(row) > 0 ? 'matching ' : ''}${target(row)}`;

type Aggregates = readonly PlacedAggregate[];

function partClause(row: Row, aggregates: Aggregates): Clause {
  const inner = holdsClause(row, aggregates, true);
  const predicate = inner?.predicate ?? 'is there';
  const relative = inner ? ` ${inner.relative}` : '';
  const negative = isNegative(row);
  if (row.axis === 'self') {
    const own = row.name === '*' ? inner : that(`is ${a(noun(row))}${relative}`);
    const group = own ?? that('is anything');
    return negative ? that(`does not meet this: it ${group.predicate}`) : group;
  }
  switch (row.quantifier) {
    case 'every':
      return oneThat(`whose every ${target(row)} (if it has any) ${predicate}`);
    case 'notEvery':
      return oneThat(`of which not every ${target(row)} ${predicate}`);
    default:
      return that(`${has(row)} ${negative ? `no ${noun(row)}` : a(noun(row))}${depth(row)}${relative}`);
  }
}

function joined(clauses: readonly Clause[], match: Row['match'], bracketed: boolean): Clause | undefined {
  if (clauses.length <= 1) return clauses[0];
  const join = (shape: keyof Clause) => {
    const text = clauses.map((clause) => clause[shape]).join(match === 'all' ? ', and ' : ', or ');
    return bracketed ? `(${text})` : text;
  };
  return { relative: join('relative'), predicate: join('predicate') };
}

/** What it takes for the row to hold; nothing if it always does. */
function holdsClause(row: Row, aggregates: Aggregates, bracketed: boolean): Clause | undefined {
  const required = row.children.filter(isRequired).map((inner) => partClause(inner, aggregates));
  const parts = [...row.tests.map((test) => testClause(test, row.read)), ...required];
  const havings = aggregates.flatMap((aggregate) => {
    const { group, having } = aggregate;
    if (group !== row || !having) return [];
    return oneThat(`whose ${aggregateNoun(aggregate)} is ${NUMBER_VERBS[having.op]} ${having.value}`);
  });
  if (havings.length === 0) return joined(parts, row.match, bracketed);
  const own = row.match === 'all' ? parts : (joined(parts, 'any', true) ?? []);
  return joined([own, havings].flat(), 'all', bracketed);
}

function list(items: string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items[0];
}

/** Names the nodes that a shown row, or one on the way to it, matches. */
function matched(row: Row, aggregates: Aggregates, sign: boolean): string {
  const condition = holdsClause(row, aggregates, true);
  const name = target(row);
  // Where a row is required, all that its own quantifier lets pass is shown.
  if (!sign) return row.quantifier === 'none' ? name : `${name} that fails its condition`;
  if (!condition || row.quantifier === 'every') return name;
  return row.quantifier === 'optional' ? `${name} ${condition.relative}` : `matching ${name}`;
}

/** The table's titles say it better. */
const MOST_NAMED = 8;

export function readBack(form: Form, whole = 'document'): string {
  const shown = shownRows(form);
  const leading = rowsLeadingTo(shown, form.root);

  const aggregates = placedAggregates(form);
  const isAsked = (row: Row) =>
    row.tests.length > 0 || aggregates.some(({ group, having }) => group === row && having);

  // The sentence is about the first row at which something is asked or shown.
  const above: Row[] = [];
  let focus = form.root;
  while (!shown.has(focus) && !isAsked(focus) && focus.children.length === 1) {
    const [next] = focus.children;
    if (next.axis === 'self' || (next.quantifier !== 'some' && next.quantifier !== 'optional')) break;
    above.push(focus);
    focus = next;
  }

  // Bare names of one owner are said together.
  const groups: { phrases: string[]; owners: string; isBare: boolean }[] = [];
  const collect = (row: Row, sign: boolean, owners: string) => {
    for (const inner of row.children.filter((child) => leading.has(child))) {
      const innerSign = signOf(inner, sign);
      const phrase = matched(inner, aggregates, innerSign);
      if (shown.has(inner)) {
        const [last, isBare] = [groups.at(-1), phrase === noun(inner)];
        if (isBare && last?.isBare && last.owners === owners) last.phrases.push(phrase);
        else groups.push({ phrases: [phrase], owners, isBare });
      }
      collect(inner, innerSign, inner.axis === 'self' ? owners : ` of each ${phrase}${owners}`);
    }
  };
  collect(focus, true, '');
  const outputs = groups.map(({ phrases, owners }) => `${owners ? 'the' : 'its'} ${list(phrases)}${owners}`);
  if (shown.has(focus)) outputs.unshift('it');
  if (shown.size > MOST_NAMED) outputs.splice(0, Infinity, `${shown.size} of its fields`);

  const within = above
    .map((row) => (row === form.root && row.name === '*' ? `any ${whole}` : target(row)))
    .join(' › ');
  const condition = holdsClause(focus, aggregates, false);
  const subject = `each ${focus === form.root && focus.name === '*' ? whole : target(focus)}${condition ? ` ${condition.relative}` : ''}`;
  const reported = [
    ...allRows(form.root).flatMap((row) => (row.nameAs === undefined ? [] : `the name of each ${noun(row)}`)),
    ...aggregates.map((aggregate) => `the ${aggregateNoun(aggregate)} per ${aggregate.groupName}`),
  ];
  return `${within ? `In ${within}, find` : 'Find'} ${subject}. Show ${list(outputs)}.${reported.length > 0 ? ` Report ${list(reported)}.` : ''}`;
}
