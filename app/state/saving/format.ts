/** The one schema of saved work, which browser storage, workspace files and links share. See `docs/stored-formats.md`. */
import * as v from 'valibot';
import type { ProjectionChoice } from '../../engine/automata/compile/compile';
import { LANGUAGES } from '../../engine/query/query';
import { rowsFault, rowSchema, stepsSchema } from './rows';

/** Version 2 only adds fields, so one schema reads both. */
export const VERSION = 2;

const flag = v.optional(v.boolean(), false);
const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const key = v.pipe(v.string(), v.regex(/^[\w~-]+$/, 'a key is made of letters, digits, "_", "~" and "-"'));

const areDistinct = (names: readonly string[]) => new Set(names).size === names.length;

/** One version of a file. Its bytes are kept apart, under the key `content`, and may have been left out. */
const versionSchema = v.strictObject({
  content: key,
  size: count,
  encoding: v.optional(v.string()),
  isTyped: flag,
  modified: v.optional(v.number()),
});

const fileSchema = v.strictObject({
  path: v.pipe(v.string(), v.nonEmpty('a file has a name')),
  used: v.optional(versionSchema),
  pending: v.optional(versionSchema),
});

const title = v.optional(v.string());

const pictureSchema = v.variant('kind', [
  v.strictObject({
    kind: v.literal('chart'),
    mark: v.optional(v.picklist(['bar', 'line', 'scatter'])),
    x: title,
    y: title,
    series: title,
  }),
  v.strictObject({ kind: v.literal('distribution'), title: v.string() }),
]);

const querySchema = v.pipe(
  v.strictObject({
    key,
    name: v.string(),
    rows: v.pipe(
      v.array(rowSchema),
      v.rawCheck(({ dataset, addIssue }) => {
        const message = dataset.typed && !dataset.issues && rowsFault(dataset.value);
        if (message) addIssue({ message });
      }),
    ),
    texts: v.optional(v.record(v.picklist(LANGUAGES), v.optional(v.string())), {}),
    language: v.optional(v.picklist(LANGUAGES)),
    start: v.optional(v.string()),
    jumps: v.optional(v.string()),
    record: v.optional(count),
    isSpread: flag,
    // Version 1 has these two in place of steps.
    sorting: v.optional(v.strictObject({ title: v.string(), isDescending: flag })),
    limit: v.optional(v.pipe(count, v.minValue(1))),
    textSteps: v.optional(stepsSchema),
    widths: v.optional(
      v.pipe(v.array(v.pipe(v.strictTuple([v.string(), count]), v.readonly())), v.readonly()),
    ),
    hasTotals: v.optional(v.boolean()),
    picture: v.optional(pictureSchema),
    formText: v.optional(v.string()),
  }),
  v.forward(
    v.check(({ record = 0, rows }) => record < rows.length, 'there is no such row'),
    ['record'],
  ),
);

const catalogSchema = v.strictObject({
  kind: v.literal('catalog'),
  key,
  name: v.string(),
  isExample: flag,
  files: v.pipe(
    v.array(fileSchema),
    v.check((files) => areDistinct(files.map(({ path }) => path)), 'two files have the same path'),
  ),
  queries: v.pipe(
    v.array(querySchema),
    v.nonEmpty('a catalog has at least one query'),
    v.check((queries) => areDistinct(queries.map(({ key }) => key)), 'two queries have the same key'),
  ),
  openQuery: v.optional(key),
  ontology: v.optional(v.strictObject({ isOn: v.boolean(), terms: v.string() })),
  origin: v.optional(v.strictObject({ catalog: key, query: key })),
});

const automatonSchema = v.strictObject({
  kind: v.literal('automaton'),
  key,
  name: v.string(),
  texts: v.strictObject({
    expression: v.string(),
    schema: v.string(),
    rules: v.string(),
    hedges: v.string(),
    hedge: v.string(),
    queryHedge: v.string(),
  }),
});

const itemSchema = v.variant('kind', [catalogSchema, automatonSchema]);

const PROJECTIONS: { [Choice in ProjectionChoice]: Choice } = {
  auto: 'auto',
  none: 'none',
  'safe-no-change': 'safe-no-change',
  congruence: 'congruence',
  demand: 'demand',
};

/** What was on show. */
const openSchema = v.strictObject({
  catalog: v.optional(key),
  query: v.optional(key),
  automaton: v.optional(key),
  inspects: v.optional(v.picklist(['query', 'expression', 'rules'])),
  projection: v.optional(v.enum(PROJECTIONS)),
});

/** What the Automaton tab showed when a link was made there. Its texts come along only if they were in use. */
const inspectorSchema = v.strictObject({
  panel: v.picklist(['states', 'run', 'compare']),
  input: v.union([count, v.literal('hedge')], 'expected the number of a document, or "hedge"'),
  options: v.strictObject({
    engine: v.picklist(['auto', 'automaton', 'datalog']),
    projection: v.enum(PROJECTIONS),
    schema: v.picklist(['observed', 'dtd', 'none']),
  }),
  typed: v.optional(v.strictObject({ item: automatonSchema, open: openSchema })),
});

/** Bytes that travel inside the JSON. */
const inlineSchema = v.array(
  v.union(
    [
      v.strictObject({ key, text: v.string() }),
      v.strictObject({ key, base64: v.pipe(v.string(), v.base64()) }),
    ],
    'expected a key with its text or its base64',
  ),
);

const stepSchema = v.strictObject({
  writer: key,
  changes: v.array(v.strictObject({ before: v.optional(itemSchema), after: v.optional(itemSchema) })),
});

const version = v.picklist([1, VERSION]);

export const recordSchema = v.strictObject({ version, item: itemSchema });
export const journalSchema = v.strictObject({ version, steps: v.array(stepSchema), contents: inlineSchema });
export const placeSchema = v.strictObject({ version, writer: key, open: openSchema });
export const linkSchema = v.strictObject({
  version,
  item: catalogSchema,
  contents: inlineSchema,
  inspector: v.optional(inspectorSchema),
});
export const workspaceSchema = v.strictObject({
  version,
  items: v.pipe(
    v.array(itemSchema),
    v.check((items) => areDistinct(items.map(({ key }) => key)), 'two items have the same key'),
  ),
  open: v.optional(openSchema, {}),
});

export type SavedVersion = v.InferOutput<typeof versionSchema>;
export type SavedFile = v.InferOutput<typeof fileSchema>;
export type SavedQuery = v.InferOutput<typeof querySchema>;
export type SavedCatalog = v.InferOutput<typeof catalogSchema>;
export type SavedAutomaton = v.InferOutput<typeof automatonSchema>;
export type Item = SavedCatalog | SavedAutomaton;
export type Open = v.InferOutput<typeof openSchema>;
export type SavedInspector = v.InferOutput<typeof inspectorSchema>;
export type Inline = v.InferOutput<typeof inlineSchema>;
export type Step = v.InferOutput<typeof stepSchema>;
export type Change = Step['changes'][number];

/** Bytes by their key. */
export type Contents = ReadonlyMap<string, Blob>;

export interface Work {
  readonly items: readonly Item[];
  readonly contents: Contents;
  readonly open: Open;
}

const versionsOf = ({ used, pending }: SavedFile): SavedVersion[] =>
  [used, pending].filter((each) => each !== undefined);

export const contentKeysOf = (item: Item | undefined): string[] =>
  item?.kind === 'catalog' ? item.files.flatMap(versionsOf).map(({ content }) => content) : [];

/** Saved work that cannot be opened. The message is its place and the cause. */
export class SavedWorkError extends Error {
  constructor(
    place: string,
    cause: string,
    readonly isNewer = false,
  ) {
    super(`${place}: ${cause}`);
  }

  /** Completes a sentence such as "The link …". */
  get verdict(): string {
    return this.isNewer ? 'was made by a newer Hedgerow' : 'is damaged';
  }
}

export const newerError = (place: string, found: number): SavedWorkError =>
  new SavedWorkError(
    place,
    `it has version ${found}, and this Hedgerow reads versions up to ${VERSION}`,
    true,
  );

function causeOf({ kind, type, expected, received, message }: v.BaseIssue<unknown>): string {
  if (kind === 'validation' || type === 'union') return message;
  if (expected === 'never') return 'unknown field';
  return received === 'undefined' ? 'it is missing' : `expected ${expected}, not ${received.slice(0, 60)}`;
}

/** Throws `SavedWorkError`. */
export function checked<Schema extends v.GenericSchema>(
  schema: Schema,
  value: unknown,
  place: string,
): v.InferOutput<Schema> {
  if (v.is(v.object({ version: v.number() }), value) && value.version > VERSION)
    throw newerError(place, value.version);
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const path = (issue.path ?? []).map(({ key }) => (typeof key === 'number' ? `[${key}]` : `.${key}`));
  throw new SavedWorkError(
    path.length > 0 ? `${place}, at ${path.join('').slice(1)}` : place,
    causeOf(issue),
  );
}

/** Throws `SavedWorkError`. */
export function parsed<Schema extends v.GenericSchema>(
  schema: Schema,
  text: string,
  place: string,
): v.InferOutput<Schema> {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new SavedWorkError(place, `it is not valid JSON (${(error as Error).message})`);
  }
  return checked(schema, value, place);
}
