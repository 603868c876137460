import { flattenDtd } from '../../engine/schema/dtd/flatten';
import { DiskReader, type InputFlags } from '../input/reader';
import { print } from '../output';
import { warn } from '../report';

export async function dtdFlattenCommand(path: string, flags: InputFlags): Promise<void> {
  const { dtd, warnings } = new DiskReader(flags).readDtd(path);
  const pieces = flattenDtd(dtd);
  warnings.forEach(warn);
  await print(pieces);
}
