import type { FormNote } from '../../state/form/form-notes';
import { createContext } from 'react';
import type { Outline } from '../../engine/schema/outline';

/** The names on offer. */
export const OutlineContext = createContext<Outline>({ roots: [], elements: new Map() });

/** In ontology mode, the user's terms; none stands for all the names. */
export const TermsContext = createContext<readonly string[] | undefined>(undefined);

export const NotesContext = createContext<readonly FormNote[]>([]);
