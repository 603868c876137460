import { BudgetError } from '../../engine/problem';
import { finished } from '../../engine/slices';
import { sampleDocument } from '../../engine/analysis/witness/questions';
import { DiskReader, type InputFlags } from '../input/reader';
import { print } from '../output';
import { hasQuery, xmlQueryOf, type QueryText } from '../query-flags';
import { ExitCode, note, warn } from '../report';
import { checkRoot } from './root';

interface SampleFlags extends InputFlags, QueryText {
  readonly dtd: string;
  readonly root: string;
}

export async function dtdSampleCommand({ dtd: path, root, ...flags }: SampleFlags): Promise<void> {
  const query = hasQuery(flags) ? xmlQueryOf(flags) : undefined;
  const { dtd, warnings } = new DiskReader(flags).readDtd(path);
  warnings.forEach(warn);
  checkRoot(root, dtd, path);

  const outcome = finished(sampleDocument({ dtd, roots: [root] }, query));
  if (outcome.verdict === 'found') {
    if (outcome.caveat) note(`hedgerow: warning: ${outcome.caveat}`);
    return print([outcome.xml]);
  }
  if (outcome.verdict !== 'none') throw new BudgetError(`gave up. ${outcome.reason}`);
  note(`hedgerow: there is no such document. ${outcome.reason}`);
  process.exitCode = ExitCode.saidNo;
}
