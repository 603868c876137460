import type { Query } from '../engine';
import { lower } from '../engine/query/query';
import { readForm } from './files';

export interface QueryText {
  readonly form?: string;
  readonly xpath?: string;
}

/** A faulty query is refused here, before any document is read. */
export function queryOf({ form, xpath }: QueryText): Query {
  if (form !== undefined) return readForm(form);
  if (xpath === undefined) throw new Error('give the query with --form or --xpath');
  lower({ xpath });
  return { xpath };
}
