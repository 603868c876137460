/** Reads a form file. Every fault is reported with its line and column. */
import { findNodeAtLocation, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import * as v from 'valibot';
import { InputError, problemIn } from '../../problem';
import { stepFault } from '../steps/step-faults';
import { stepSchema } from '../steps/step-schema';
import { MAX_STEPS, type Step } from '../steps/steps';
import { READINGS } from '../text/readings';
import { COMPARISONS } from '../text/text-test';
import { aggregateFault } from './aggregates';
import { testFault } from './faults';
import { ARRAY_AXIS_FAULT, newerField } from './row-faults';
import { recordNamed } from './table-layout';
import {
  AXES,
  FUNCTIONS,
  isXmlRowName,
  MATCHES,
  MAX_DEPTH,
  MAX_ROWS,
  MOST_ARRAYS,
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
  follow: v.optional(v.union([v.boolean(), v.literal('once')]), false),
  on: v.optional(v.literal('name')),
});

const title = v.optional(v.pipe(v.string(), v.nonEmpty('a column needs a title that is not empty')));

const PER_FAULT = '"per" counts the rows up to the group row: 1, 2, 3 and so on';

const aggregateSchema = v.strictObject({
  function: v.picklist(FUNCTIONS),
  having: v.optional(v.strictObject({ op: v.picklist(COMPARISONS), value: v.union([finite, v.bigint()]) })),
  per: v.optional(v.pipe(v.number(), v.integer(PER_FAULT), v.minValue(1, PER_FAULT))),
  as: title,
});

const POSITION_FAULT = '"position" counts from 1 at the first, or from -1 at the last';

const DEPTH_FAULT = `"arrayDepth" counts arrays from 1, the outermost, up to ${MOST_ARRAYS}`;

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
  as: title,
  nameAs: title,
  position: v.optional(v.pipe(v.number(), v.integer(POSITION_FAULT), v.notValue(0, POSITION_FAULT))),
  arrayDepth: v.optional(
    v.pipe(
      v.number(),
      v.integer(DEPTH_FAULT),
      v.minValue(1, DEPTH_FAULT),
      v.maxValue(MOST_ARRAYS, DEPTH_FAULT),
    ),
  ),
  read: v.optional(v.picklist(READINGS)),
});

const fileSchema = v.strictObject({
  version: v.picklist([1, 2]),
  root: v.unknown(),
  namespaces: v.optional(v.record(v.string(), v.string())),
  table: v.optional(
    v.strictObject({
      record: v.optional(v.string()),
      steps: v.optional(
        v.pipe(v.array(v.unknown()), v.maxLength(MAX_STEPS, `a table has at most ${MAX_STEPS} steps`)),
        [],
      ),
    }),
  ),
});

/** The form of a join is read on its own. */
const fileStepSchema = stepSchema(v.unknown(), {});
const MOST_NESTED_JOINS = 20;

const NEEDS_2 = 'this needs "version": 2, in which null and nil elements count as missing';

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
  strict_tuple: 'a pair of columns, such as ["ours", "its"]',
  record: 'an object in { }',
  literal: '"name"',
  '(boolean | "once")': 'true, false or "once"',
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
  if (field === 'version')
    return `this Hedgerow reads versions 1 and 2 of the form format, not ${issue.received}`;
  const expected =
    TYPE_NAMES[issue.type === 'union' ? String(issue.expected) : issue.type] ??
    `one of ${issue.expected?.slice(1, -1).replaceAll(' |', ',')}`;
  return `expected ${expected}, not ${issue.received}`;
}

class FormText {
  private rows = 0;
  private version: Form['version'] = 1;

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {}

  /** `above` is the place of a join's form in the file. */
  read(top = this.syntax(), above: Field[] = []): Form {
    const { version, namespaces, table } = this.check(fileSchema, top, above);
    const failAt = (path: Field[], cause: string) =>
      this.fail(this.field(top, path).offset, [...above, ...path], cause);
    if (version === 1 && (namespaces || table)) failAt([namespaces ? 'namespaces' : 'table'], NEEDS_2);
    this.version = version;
    const record = table?.record;
    const root = this.row(this.field(top, ['root']), [...above, 'root'], []);
    const steps = (table?.steps ?? []).map((_, at) =>
      this.step(this.field(top, ['table', 'steps', at]), [...above, 'table', 'steps', at]),
    );
    const shape = { ...(record !== undefined && { record }), ...(steps.length > 0 && { steps }) };
    const form = {
      version,
      ...(namespaces && { namespaces }),
      root,
      ...(Object.keys(shape).length > 0 && { table: shape }),
    };
    try {
      if (record !== undefined) recordNamed(form, record);
    } catch (error) {
      failAt(['table', 'record'], (error as Error).message);
    }
    return form;
  }

  private step(node: Node, path: Field[]): Step<Form> {
    const step = this.check(fileStepSchema, node, path);
    const fault = stepFault(step);
    if (fault) {
      const { field, cause, span } = fault;
      const within = span ? `, at character ${span.from + 1} of its formula` : '';
      this.fail(
        this.field(node, [field]).offset,
        [...path, field],
        `step ${Number(path.at(-1)) + 1}${within}: ${cause}`,
      );
    }
    if (step.op !== 'join') return step;
    if (path.filter((field) => field === 'with').length >= MOST_NESTED_JOINS)
      this.fail(node.offset, [], `joins nest at most ${MOST_NESTED_JOINS} deep`);
    return {
      ...step,
      with: new FormText(this.text, this.file).read(this.field(node, ['with']), [...path, 'with']),
    };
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

  private row(node: Node, path: Field[], above: readonly Pick<Row, 'name' | 'quantifier' | 'read'>[]): Row {
    if (++this.rows > MAX_ROWS) this.fail(node.offset, [], `a form has at most ${MAX_ROWS} rows`);
    if (above.length >= MAX_DEPTH) this.fail(node.offset, [], `rows nest at most ${MAX_DEPTH} deep`);
    const fields = this.check(rowSchema, node, path);
    const { name, axis, quantifier, match, tests, show, aggregates, children: unread, ...newer } = fields;
    const failAt = (place: Field[], cause: string) =>
      this.fail(this.field(node, place).offset, [...path, ...place], cause);
    // The root row is about the root element alone: it has no axis and no quantifier of its own.
    const own = above.length > 0 ? { axis, quantifier } : ROW_DEFAULTS;
    const chain = [...above, { name, quantifier: own.quantifier, read: newer.read }];
    const early = this.version === 1 && newerField(fields);
    if (early) failAt(early, NEEDS_2);
    if (newer.arrayDepth && own.axis !== 'child') failAt(['arrayDepth'], ARRAY_AXIS_FAULT);
    // Only a form whose root is * can be for JSON, where a key may be any text.
    if (chain[0].name !== '*' && !isXmlRowName(name, this.version))
      failAt(['name'], isXmlRowName(name) ? NEEDS_2 : NAME_RULE);
    aggregates.forEach((aggregate, index) => {
      const fault = aggregateFault(aggregate, chain);
      if (fault) failAt(['aggregates', index], fault);
    });
    tests.forEach((test, index) => {
      const fault = testFault(test, newer.read);
      if (fault) failAt(['tests', index, 'value'], fault);
    });
    const inner = unread.length > 0 ? findNodeAtLocation(node, ['children'])?.children : [];
    const children = (inner ?? []).map((child, index) =>
      this.row(child, [...path, 'children', index], chain),
    );
    return {
      name,
      axis: own.axis,
      quantifier: own.quantifier,
      match,
      tests,
      children,
      show,
      ...(aggregates.length > 0 && { aggregates }),
      ...newer,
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
      fields.set(
        key.value,
        this.value(
          value,
          key.value === 'children' || key.value === 'steps' ? 1 : key.value === 'with' ? 0 : depth - 1,
        ),
      );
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
