import { printDtd, resultDtd } from '../../engine';
import { rootsNamed } from '../../engine/output/result/result-dtd';
import { mayCover } from '../../engine/query/form/names';
import { ONLY_XML } from '../../engine/query/notations';
import { checkFit } from '../../engine/query/lower';
import { DiskReader, type InputFlags } from '../input/reader';
import { print } from '../output';
import { readForm } from '../query-flags';
import { note, warn } from '../report';
import { checkRoot } from './root';

interface ResultFlags extends InputFlags {
  readonly form: string;
  readonly dtd: string;
  readonly root?: string;
}

export async function dtdResultCommand({
  form: formPath,
  dtd: dtdPath,
  root: rootFlag,
  ...lookup
}: ResultFlags): Promise<void> {
  const form = readForm(formPath);
  checkFit({ language: 'form', form }, ONLY_XML);
  const { dtd, warnings } = new DiskReader(lookup).readDtd(dtdPath);
  warnings.forEach(warn);

  const root = rootFlag ?? rootsNamed(form, dtd).at(0) ?? form.root.name;
  if (root === '*') throw new Error(`the root row of ${formPath} is *; name the root element with --root`);
  if (root !== form.root.name && !mayCover(form.root.name, root, form))
    throw new Error(`--root is ${root}, but the root row of ${formPath} is ${form.root.name}`);
  checkRoot(root, dtd, dtdPath);

  const derived = resultDtd(dtd, form, [root]);
  if (derived.elements.size === 0)
    note(`hedgerow: warning: ${dtdPath} allows none of the shown rows, so there can be no result`);
  await print([printDtd(derived)]);
}
