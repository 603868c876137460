import { createContext } from 'react';
import type { Outline } from '../../engine/schema/outline';
import type { Compiled, DraftRow } from '../../state/draft';

/** What every row needs: the names on offer, and which rows are part of the query. */
export const FormContext = createContext<{ readonly outline: Outline; readonly rows: Compiled['rows'] }>({
  outline: { roots: [], elements: new Map() },
  rows: new Map(),
});

export const rootElements = (outline: Outline, { name }: DraftRow): readonly string[] =>
  name === '*' ? outline.roots : [name];
