import { createContext } from 'react';
import type { Outline } from '../../engine/schema/outline';
import type { DraftRow } from '../../state/form/draft';

/** The names on offer. */
export const OutlineContext = createContext<Outline>({ roots: [], elements: new Map() });

export const rootElements = (outline: Outline, { name }: DraftRow): readonly string[] =>
  name === '*' ? outline.roots : [name];

/** In ontology mode, the user's terms; none stands for all the names. */
export const TermsContext = createContext<readonly string[] | undefined>(undefined);
