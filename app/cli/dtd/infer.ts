import { printDtd, type XmlDocument } from '../../engine';
import { inferDtd } from '../../engine/schema/infer/infer-dtd';
import { usedEntities } from '../../engine/schema/infer/used-entities';
import { DiskReader, type InputFlags } from '../input/reader';
import { print } from '../output';
import { report, warn } from '../report';

export async function dtdInferCommand(inputs: string[], flags: InputFlags): Promise<void> {
  const reader = new DiskReader(flags);
  const documents: XmlDocument[] = [];
  for (const path of reader.documentPaths(inputs)) {
    try {
      const file = await reader.read(path);
      if ('badLines' in file)
        throw new Error(`${path} is JSON, which no DTD describes; the app shows its JSON Schema`);
      file.warnings.forEach(warn);
      for (const document of file.documents) documents.push(document);
    } catch (error) {
      // One bad file does not lose the others.
      report(error);
    }
  }
  const dtd = inferDtd(documents.map(({ tree }) => tree));
  await print([printDtd({ ...dtd, entities: usedEntities(documents) })]);
}
