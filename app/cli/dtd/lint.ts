import { BudgetError, formatProblem } from '../../engine/problem';
import { finished } from '../../engine/slices';
import { lintDtd } from '../../engine/analysis/lint/lint';
import { oneOf } from '../../engine/schema/validate/wording';
import { DiskReader, type InputFlags } from '../input/reader';
import { print } from '../output';
import { ExitCode, note } from '../report';
import { checkRoot } from './root';

export async function dtdLintCommand(path: string, flags: InputFlags & { root?: string }): Promise<void> {
  const { dtd, root: ownRoot } = new DiskReader(flags).readDtd(path);
  const isIncomplete = Boolean(dtd.source?.missing.length);
  if (flags.root !== undefined && !isIncomplete) checkRoot(flags.root, dtd, path);

  const root = flags.root ?? ownRoot;
  const { findings, roots, areRootsGuessed, undecided } = finished(
    lintDtd(dtd, root === undefined ? [] : [root]),
  );
  await print(findings.map((finding) => `${formatProblem(finding)}\n`));
  if (areRootsGuessed && roots.length > 1 && !isIncomplete)
    note(
      `hedgerow: the root may be ${oneOf(roots, String)}. Name it with --root to find all that it cannot reach.`,
    );

  if (undecided.length > 0) {
    const message = `gave up on whether the model of ${oneOf(undecided, String)} is deterministic`;
    if (findings.length === 0) throw new BudgetError(message);
    note(`hedgerow: ${message}`);
  }
  if (findings.length > 0) process.exitCode = isIncomplete ? ExitCode.badInput : ExitCode.saidNo;
}
