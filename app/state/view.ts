/** Which parts of the app are on show. */
import { create } from 'zustand';
import type { Place } from '../engine/problem';
import type { Language } from '../engine/query/query';

export type Theme = 'light' | 'dark';

export interface View {
  readonly tab: 'query' | 'automaton' | 'schema' | 'learn';
  readonly queryPane: 'form' | 'text' | 'source';
  readonly textLanguage: Language | 'form';
  readonly resultPane: 'whole' | 'matches' | 'table' | 'document' | 'dtd' | 'index';
  /** Whether the results have the whole page. */
  readonly isResultsWide: boolean;
  /** The file in the editor, and the place to go to. */
  readonly source?: { readonly path: string; readonly line?: number; readonly column?: number };
  readonly lesson: number;
  readonly theme: Theme;
}

/** Stands in `source` for the DTD or JSON Schema that was inferred. No file has a path that starts with a slash. */
export const INFERRED = '/inferred';

export const inferredName = (isJson: boolean): string => (isJson ? 'inferred schema' : 'inferred DTD');

/** The key carries the version of its format. */
const THEME_KEY = 'hedgerow.theme.v1';

function firstTheme(): Theme {
  try {
    const stored = localStorage.getItem(THEME_KEY);
    if (stored === 'light' || stored === 'dark') return stored;
  } catch {
    // Storage may be switched off.
  }
  return matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
}

export const useView = create<View>(() => ({
  tab: 'query',
  queryPane: 'form',
  textLanguage: 'xpath',
  resultPane: 'matches',
  isResultsWide: false,
  lesson: 0,
  theme: firstTheme(),
}));

export function toggleTheme(): void {
  const theme = useView.getState().theme === 'light' ? 'dark' : 'light';
  useView.setState({ theme });
  try {
    localStorage.setItem(THEME_KEY, theme);
  } catch {
    // The choice then lasts until the page is closed.
  }
}

export function showSource(source: NonNullable<View['source']>): void {
  useView.setState({ tab: 'query', queryPane: 'source', source, isResultsWide: false });
}

export const showPlace = ({ file, line, column }: Place): void => showSource({ path: file, line, column });
