import { remembered } from '../cached';
import type { Tree } from './tree';

/** The column of labels for what goes by the written name: each node's spelling, whatever its namespace. */
export const spellingsOf = remembered(({ label, labels }: Tree) =>
  labels.hasHomonyms ? label.map((own) => labels.spellings[own]) : label,
);
