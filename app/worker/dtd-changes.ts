/** The result DTD beside the original, declaration by declaration, with the differences marked. */
import { diffArrays } from 'diff';
import { resultDtd } from '../engine/results/result-dtd';
import type { Dtd } from '../engine/schema/dtd';
import { printDtd, printElement } from '../engine/schema/print-dtd';
import type { QueryRun } from './query-run';

export interface Stretch {
  readonly text: string;
  /** Whether the other side lacks it. */
  readonly differs: boolean;
}

export interface DeclarationChange {
  readonly name: string;
  readonly change: 'added' | 'changed' | 'same' | 'dropped';
  readonly original: readonly Stretch[];
  readonly result: readonly Stretch[];
}

export interface DtdChanges {
  readonly text: string;
  readonly declarations: readonly DeclarationChange[];
}

/** Models of hundreds of names differ nearly everywhere; past this many edits a line is marked as a whole. */
const MOST_EDITS = 600;

const tokensOf = (text: string) => text.match(/[^\s(),|?*+>]+|[,|] |\s+|./g) ?? [];

function compare(original: string, result: string): Pick<DeclarationChange, 'original' | 'result'> {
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
export function resultDtdOf({ catalog, outcome }: QueryRun, schema: number): Dtd | undefined {
  if (!outcome.matching || schema >= catalog.schemas.length) return undefined;
  const { dtd, roots } = catalog.schemas[schema];
  return resultDtd(
    dtd,
    outcome.matching.form,
    [...(roots.size > 0 ? roots : dtd.elements.keys())],
    outcome.aggregateName,
  );
}

export function dtdChanges(run: QueryRun, schema: number): DtdChanges | undefined {
  const derived = resultDtdOf(run, schema);
  if (!derived) return undefined;
  const { dtd } = run.catalog.schemas[schema];
  const declarations = [...new Set([...dtd.elements.keys(), ...derived.elements.keys()])].map(
    (name): DeclarationChange => {
      const [original, result] = [printElement(dtd, name), printElement(derived, name)];
      if (original === '')
        return { name, change: 'added', original: [], result: [{ text: result, differs: true }] };
      if (result === '')
        return { name, change: 'dropped', original: [{ text: original, differs: true }], result: [] };
      return { name, change: original === result ? 'same' : 'changed', ...compare(original, result) };
    },
  );
  return { text: printDtd(derived), declarations };
}
