/** A join with another catalog is given the files of both. Each file is for the form that has the greatest share of its names there. */
import { allRows, bareName, type Form } from '../form/form';
import { localPart } from '../form/names';
import type { Step } from './steps';

/** Whether a file has a name, with any prefix. */
export type HasName = (name: string) => boolean;

export const joinsOf = (steps: readonly Step<Form>[] = []) => steps.filter((step) => step.op === 'join');

function shareOf({ root }: Form, has: HasName): number {
  const names = allRows(root)
    .map(({ name }) => bareName(localPart(name)))
    .filter((name) => name !== '*');
  return names.length === 0 ? 0 : names.filter(has).length / names.length;
}

/** For the form itself, and then for each of its joins: which of the files it runs on. */
export function homesOf<File>(
  form: Form,
  files: readonly File[],
  namesIn: (file: File) => HasName,
): (readonly File[])[] {
  const joins = joinsOf(form.table?.steps);
  const sides = [
    { form, catalog: undefined },
    ...joins.map(({ with: other, catalog }) => ({ form: other, catalog })),
  ];
  if (sides.every(({ catalog }) => catalog === undefined)) return sides.map(() => files);
  const shares = files.map(namesIn).map((has) => sides.map((side) => shareOf(side.form, has)));
  return sides.map(({ catalog }) =>
    files.filter((_, file) =>
      sides.some((side, at) => side.catalog === catalog && shares[file][at] === Math.max(...shares[file])),
    ),
  );
}
