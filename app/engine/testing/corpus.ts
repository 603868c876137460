/** Public test files live outside the project. Their suites skip without them, unless they are required. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe } from 'vitest';

const folder = resolve(process.env.HEDGEROW_CORPUS ?? '../shared/corpus');

export const hasCorpus = existsSync(folder);
if (!hasCorpus && process.env.HEDGEROW_CORPUS) throw new Error(`No corpus at ${folder}`);

export const corpusPath = (path: string) => resolve(folder, path);

export const describeCorpus = describe.skipIf(!hasCorpus);
