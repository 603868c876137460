/** The steps that turn a form's table into the answer. `docs/steps.md` says what each does. */

export const SUMMARIES = [
  'count',
  'distinct',
  'sum',
  'avg',
  'median',
  'min',
  'max',
  'first',
  'list',
] as const;
export const JOIN_KEEPS = ['all', 'matched', 'unmatched'] as const;

export const MAX_STEPS = 200;

/** Only `count` may have no column: it then counts lines. */
export interface Summary {
  readonly function: (typeof SUMMARIES)[number];
  readonly of?: string;
}

export interface SortKey {
  readonly column: string;
  readonly descending?: boolean;
  /** Orders text as a dictionary does, and not by code points. */
  readonly natural?: boolean;
}

/** `Joined` is what stands for the form of a join. The page keeps that as the text of its file. */
export type Step<Joined> =
  | { readonly op: 'derive'; readonly as: string; readonly formula: string }
  | { readonly op: 'filter'; readonly formula: string }
  | { readonly op: 'split'; readonly column: string; readonly pattern?: string }
  | {
      readonly op: 'group';
      readonly by: readonly string[];
      readonly values: readonly (Summary & { readonly as: string })[];
    }
  | ({ readonly op: 'pivot'; readonly by: readonly string[]; readonly across: string } & Summary)
  | {
      readonly op: 'join';
      readonly with: Joined;
      /** Ours, and its. */
      readonly on: readonly (readonly [string, string])[];
      readonly keep?: (typeof JOIN_KEEPS)[number];
      /** The name of the catalog that the other form is for, if that is another. */
      readonly catalog?: string;
    }
  | { readonly op: 'sort'; readonly by: readonly SortKey[] }
  | { readonly op: 'limit'; readonly count: number }
  | { readonly op: 'columns'; readonly keep: readonly string[] };

/** As the app keeps it. `query` is the name of the saved query that a join's form was copied from. */
export type DraftStep = Step<string> & { readonly isMuted?: boolean; readonly query?: string };

export type StepOf<Op extends Step<unknown>['op'], Joined = unknown> = Extract<Step<Joined>, { op: Op }>;

/** The title, or if that is taken, the first of `title (2)`, `title (3)` and so on that is not. */
export function freeTitle(title: string, taken: readonly string[]): string {
  let free = title;
  for (let copy = 2; taken.includes(free); copy++) free = `${title} (${copy})`;
  return free;
}
