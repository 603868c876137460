/** What the command line and the environment ask of a run. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';

export const { values: given, positionals: named } = parseArgs({
  allowPositionals: true,
  options: {
    quick: { type: 'boolean' },
    print: { type: 'boolean' },
    document: { type: 'string' },
    xpath: { type: 'string', multiple: true },
  },
});

/** A quick run has small inputs and few rounds: it shows that a section works, and its figures mean little. */
export const isQuick = given.quick ?? false;
export const sized = (full: number): number => (isQuick ? full / 20 : full);

export const inCorpus = (path: string) => resolve(process.env.HEDGEROW_CORPUS ?? '../shared/corpus', path);
export const hasCorpus = existsSync(inCorpus('.'));
