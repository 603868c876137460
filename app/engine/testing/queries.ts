/** Tests write queries as programs do. These take them to where the engine's inner stages start. */
import { lowerQuery } from '../evaluate/lowered-query';
import { lower } from '../query/lower';
import { notationsOf, type Notations } from '../query/notations';
import { tagged, type PlainQuery } from '../query/query';
import type { Tree } from '../tree/tree';

export const pathFor = (query: PlainQuery, notations?: Notations) => lower(tagged(query), notations);

export const loweredFor = (query: PlainQuery, trees: readonly Tree[]) =>
  lowerQuery(tagged(query), notationsOf(trees));
