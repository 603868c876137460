/** The result DTD beside the original, declaration by declaration, with the differences marked. */
import { diffArrays } from 'diff';
import { resultDtd } from '../../engine/output/result/result-dtd';
import { compareDeclarations, type DeclarationComparison } from '../../engine/analysis/compare/declaration';
import type { Dtd } from '../../engine/schema/dtd/dtd';
import { printDtd, printElement } from '../../engine/schema/dtd/print-dtd';
import type { QueryRun } from './query-run';

export interface Stretch {
  readonly text: string;
  /** Whether the other side lacks it. */
  readonly differs: boolean;
}

export interface Sides {
  readonly original: readonly Stretch[];
  readonly result: readonly Stretch[];
}

export interface DeclarationChange extends Sides {
  readonly name: string;
  readonly change: 'added' | 'changed' | 'same' | 'dropped';
  /** What the result's declaration allows, beside the original's. Only where both declare the element. */
  readonly comparison?: DeclarationComparison;
}

export interface DtdChanges {
  readonly text: string;
  readonly declarations: readonly DeclarationChange[];
}

/** Models of hundreds of names differ nearly everywhere; past this many edits a line is marked as a whole. */
const MOST_EDITS = 600;

const tokensOf = (text: string) => text.match(/[^\s(),|?*+>]+|[,|] |\s+|./g) ?? [];

export function sideBySide(original: string, result: string): Sides {
  if (original === '') return { original: [], result: [{ text: result, differs: true }] };
  // Lines are paired by what they declare: the element, its attribute list, or one attribute.
  const linesOf = (text: string) =>
    new Map(text.split(/(?=\n)/).map((line) => [/\S+/.exec(line)?.[0], line]));
  const after = linesOf(result);
  const sides = { original: [] as Stretch[], result: [] as Stretch[] };
  for (const [key, line] of linesOf(original)) {
    const other = after.get(key) ?? '';
    const edits = diffArrays(tokensOf(line), tokensOf(other), { maxEditLength: MOST_EDITS }) ?? [
      { value: [line], added: false, removed: true },
      { value: [other], added: true, removed: false },
    ];
    for (const { value, added, removed } of edits) {
      const stretch = { text: value.join(''), differs: added || removed };
      if (!added) sides.original.push(stretch);
      if (!removed) sides.result.push(stretch);
    }
  }
  return sides;
}

/** Nothing unless the query is a form. */
export function resultDtdOf(
  { catalog, outcome }: QueryRun,
  schema: number,
  keepsIds = false,
): Dtd | undefined {
  if (!outcome.matching || schema >= catalog.schemas.length) return undefined;
  const { dtd, roots } = catalog.schemas[schema];
  return resultDtd(
    dtd,
    outcome.matching.form,
    [...(roots.size > 0 ? roots : dtd.elements.keys())],
    outcome.aggregateName,
    keepsIds,
  );
}

export function* dtdChanges(run: QueryRun, schema: number): Generator<void, DtdChanges | undefined> {
  const derived = resultDtdOf(run, schema);
  if (!derived) return undefined;
  const { dtd } = run.catalog.schemas[schema];
  const declarations: DeclarationChange[] = [];
  for (const name of new Set([...dtd.elements.keys(), ...derived.elements.keys()])) {
    yield;
    const [original, result] = [printElement(dtd, name), printElement(derived, name)];
    if (!dtd.elements.has(name)) {
      declarations.push({ name, change: 'added', original: [], result: [{ text: result, differs: true }] });
    } else if (result === '') {
      declarations.push({
        name,
        change: 'dropped',
        original: [{ text: original, differs: true }],
        result: [],
      });
    } else {
      const comparison = yield* compareDeclarations(name, dtd, derived);
      // ANY reads the same, but allows less once elements are dropped.
      const change = original === result && comparison.relation === 'same' ? 'same' : 'changed';
      declarations.push({ name, change, comparison, ...sideBySide(original, result) });
    }
  }
  return { text: printDtd(derived), declarations };
}
