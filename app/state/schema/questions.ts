/** The queries that the Schema tab asks about: each is one of the catalog's, or an XPath typed there. */
import { create } from 'zustand';
import type { Query } from '../../engine/query/query';
import { openQueryOf, queryOf, type Catalog } from '../workspace';

export interface QueryPick {
  /** The id of a named query. One that the catalog does not have stands for its open query. */
  readonly source: number | 'xpath';
  readonly xpath: string;
}

interface Questions {
  readonly sampled: QueryPick;
  readonly first: QueryPick;
  readonly second: QueryPick;
  readonly usesDtd: boolean;
}

export type PickName = Exclude<keyof Questions, 'usesDtd'>;

export const useQuestions = create<Questions>(() => ({
  sampled: { source: 0, xpath: '' },
  first: { source: 0, xpath: '' },
  second: { source: 'xpath', xpath: '' },
  usesDtd: true,
}));

export function setPick(name: PickName, change: Partial<QueryPick>): void {
  useQuestions.setState((questions) => ({ [name]: { ...questions[name], ...change } }));
}

export const namedQueryOf = (catalog: Catalog, { source }: QueryPick) =>
  source === 'xpath' ? undefined : (catalog.queries.find(({ id }) => id === source) ?? openQueryOf(catalog));

/** Nothing while the XPath is blank. */
export function pickedQuery(catalog: Catalog, pick: QueryPick): Query | undefined {
  const named = namedQueryOf(catalog, pick);
  return named
    ? queryOf(named)
    : pick.xpath.trim() === ''
      ? undefined
      : { language: 'xpath', text: pick.xpath };
}
