import { perTree } from './per-tree';

/** The column of labels for what goes by the written name: each node's spelling, whatever its namespace. */
export const spellingsOf = perTree(({ label, labels }) =>
  labels.hasHomonyms ? label.map((own) => labels.spellings[own]) : label,
);
