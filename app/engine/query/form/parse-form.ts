/** Reads a form file. Every fault is reported with its line and column. */
import { findNodeAtLocation, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import * as v from 'valibot';
import { InputError, problemIn } from '../../problem';
import { patternFault } from '../text/pattern';
import { COMPARISONS } from '../text/text-test';
import { aggregateFault } from './aggregates';
import {
  AXES,
  FUNCTIONS,
  isXmlRowName,
  MATCHES,
  MAX_DEPTH,
  MAX_ROWS,
  NAME_RULE,
  numberOf,
  OPERATORS,
  QUANTIFIERS,
  ROW_DEFAULTS,
} from './form';
import type { Form, Row } from './form';

const flag = v.optional(v.boolean(), false);

const finite = v.pipe(v.number(), v.finite('this number is too large'));

const testSchema = v.strictObject({
  op: v.optional(v.picklist(OPERATORS), 'words'),
  value: v.union([v.string(), finite, v.bigint()]),
  not: flag,
  ignoreCase: flag,
  follow: flag,
});

const PER_FAULT = '"per" counts the rows up to the group row: 1, 2, 3 and so on';

const aggregateSchema = v.strictObject({
  function: v.picklist(FUNCTIONS),
  having: v.optional(v.strictObject({ op: v.picklist(COMPARISONS), value: v.union([finite, v.bigint()]) })),
  per: v.optional(v.pipe(v.number(), v.integer(PER_FAULT), v.minValue(1, PER_FAULT))),
});

/** One row; its children are read one by one, so that depth costs little stack. */
const rowSchema = v.strictObject({
  name: v.string(),
  axis: v.optional(v.picklist(AXES), ROW_DEFAULTS.axis),
  quantifier: v.optional(v.picklist(QUANTIFIERS), ROW_DEFAULTS.quantifier),
  match: v.optional(v.picklist(MATCHES), ROW_DEFAULTS.match),
  tests: v.optional(v.array(testSchema), []),
  children: v.optional(v.array(v.unknown()), []),
  aggregates: v.optional(v.array(aggregateSchema), []),
  show: flag,
});

const fileSchema = v.strictObject({ version: v.literal(1), root: v.unknown() });

const SYNTAX_FAULTS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'this is not a JSON value; put text in double quotes',
  PropertyNameExpected: 'expected a field name in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected ":"',
  CommaExpected: 'expected ","',
  CloseBraceExpected: 'expected "}"',
  CloseBracketExpected: 'expected "]"',
  EndOfFileExpected: 'expected the end of the file',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfString: 'this string has no closing quote',
  InvalidEscapeCharacter: 'this string has a bad escape; write a backslash as \\\\',
  InvalidUnicode: 'this string has a bad \\u escape',
  InvalidCharacter: 'this string holds a control character; write a tab as \\t',
};

const TYPE_NAMES: Record<string, string> = {
  boolean: 'true or false',
  string: 'text in double quotes',
  array: 'a list in [ ]',
  number: 'a number',
  '(number | bigint)': 'a number',
  '(string | number | bigint)': 'text in double quotes, or a number',
};

const NOT_AN_OBJECT = 'expected an object in { }';

type Field = string | number;

function explain(issue: v.BaseIssue<unknown>, field: Field | undefined): string {
  if (issue.kind === 'validation') return issue.message;
  if (issue.type === 'strict_object') {
    if (issue.expected === 'never') return `unknown field ${issue.received}`;
    return issue.expected === 'Object' ? NOT_AN_OBJECT : `the field ${issue.expected} is missing`;
  }
  if (field === 'version') return `this Hedgerow reads version 1 of the form format, not ${issue.received}`;
  const expected =
    TYPE_NAMES[issue.type === 'union' ? String(issue.expected) : issue.type] ??
    `one of ${issue.expected?.slice(1, -1).replaceAll(' |', ',')}`;
  return `expected ${expected}, not ${issue.received}`;
}

class FormText {
  private rows = 0;

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {}

  read(): Form {
    const top = this.syntax();
    this.check(fileSchema, top, []);
    return { version: 1, root: this.row(this.field(top, ['root']), ['root'], []) };
  }

  private syntax(): Node {
    const errors: ParseError[] = [];
    let top;
    try {
      top = parseTree(this.text, errors, { disallowComments: true });
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.fail(0, [], `the form is nested too deeply; the limit is ${MAX_DEPTH} rows`);
    }
    if (top && errors.length === 0) return top;
    const fault = SYNTAX_FAULTS[printParseErrorCode(errors[0].error)] ?? 'this is not a number';
    this.fail(errors[0].offset, [], `the form is not valid JSON: ${fault}`);
  }

  private row(node: Node, path: Field[], above: readonly Pick<Row, 'name' | 'quantifier'>[]): Row {
    if (++this.rows > MAX_ROWS) this.fail(node.offset, [], `a form has at most ${MAX_ROWS} rows`);
    if (above.length >= MAX_DEPTH) this.fail(node.offset, [], `rows nest at most ${MAX_DEPTH} deep`);
    const { name, match, tests, show, aggregates, ...written } = this.check(rowSchema, node, path);
    // The root row is about the root element alone: it has no axis and no quantifier of its own.
    const { axis, quantifier } = above.length > 0 ? written : ROW_DEFAULTS;
    const chain = [...above, { name, quantifier }];
    // Only a form whose root is * can be for JSON, where a key may be any text.
    if (chain[0].name !== '*' && !isXmlRowName(name))
      this.fail(this.field(node, ['name']).offset, [...path, 'name'], NAME_RULE);
    aggregates.forEach((aggregate, index) => {
      const fault = aggregateFault(aggregate, chain);
      const place = ['aggregates', index];
      if (fault) this.fail(this.field(node, place).offset, [...path, ...place], fault);
    });
    tests.forEach(({ op, value }, index) => {
      const fault = op === 'regex' && patternFault(String(value));
      const place = ['tests', index, 'value'];
      if (fault) this.fail(this.field(node, place).offset, [...path, ...place], fault);
    });
    const children = (findNodeAtLocation(node, ['children'])?.children ?? []).map((child, index) =>
      this.row(child, [...path, 'children', index], chain),
    );
    return {
      name,
      axis,
      quantifier,
      match,
      tests,
      children,
      show,
      ...(aggregates.length > 0 && { aggregates }),
    };
  }

  private check<Schema extends v.GenericSchema>(
    schema: Schema,
    node: Node,
    path: Field[],
  ): v.InferOutput<Schema> {
    if (node.type !== 'object') this.fail(node.offset, path, NOT_AN_OBJECT);
    const result = v.safeParse(schema, this.value(node, 4));
    if (result.success) return result.output;
    // A misspelt field is also a missing one; the misspelling says more.
    const issue = result.issues.find(({ expected }) => expected === 'never') ?? result.issues[0];
    const steps = (issue.path ?? []).map(({ key }) => key as Field);
    const found = this.field(node, steps);
    const offset = issue.expected === 'never' ? (found.parent ?? found).offset : found.offset;
    this.fail(offset, [...path, ...steps], explain(issue, steps.at(-1)));
  }

  /** The node at a path, or the nearest one above it. */
  private field(node: Node, path: Field[]): Node {
    return findNodeAtLocation(node, path) ?? this.field(node, path.slice(0, -1));
  }

  /** A node as a value, down to the depth of a `having`. */
  private value(node: Node, depth: number): unknown {
    const children = depth > 0 ? (node.children ?? []) : [];
    if (node.type === 'number') return numberOf(this.text.slice(node.offset, node.offset + node.length));
    if (node.type === 'array') return children.map((item) => this.value(item, depth - 1));
    if (node.type !== 'object') return node.value;
    const fields = new Map<string, unknown>();
    for (const { children: [key, value] = [] } of children) {
      if (fields.has(key.value)) this.fail(key.offset, [], `the field "${key.value}" is given twice`);
      fields.set(key.value, this.value(value, key.value === 'children' ? 1 : depth - 1));
    }
    return Object.fromEntries(fields);
  }

  private fail(offset: number, path: Field[], cause: string): never {
    const place = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
    const message = place ? `${cause} (at ${place.slice(1)})` : cause;
    throw new InputError(problemIn(this.text, offset, this.file, message));
  }
}

/** Reads the text of a form file; `file` names it in errors. Throws `InputError`. */
export function parseForm(text: string, file = 'form'): Form {
  return new FormText(text.replace(/^\uFEFF/, ''), file).read();
}
