import { prefixOf } from '../../engine/schema/dtd/attributes';
import { attributeNames } from '../../engine/analysis/compare/spellings';
import { compareDtds } from '../../engine/analysis/compare/compare-dtds';
import { DiskReader, type InputFlags } from '../input/reader';
import { print } from '../output';
import { ExitCode, note, warn } from '../report';
import { checkRoot } from './root';

interface CompareFlags extends InputFlags {
  readonly root: string;
  readonly namespaces: boolean;
}

const MOST_LISTED = 50;

function list(lines: readonly string[]): void {
  for (const line of lines.slice(0, MOST_LISTED)) note(`  ${line}`);
  if (lines.length > MOST_LISTED) note(`  ... and ${lines.length - MOST_LISTED} more`);
}

export async function dtdCompareCommand(
  oldPath: string,
  newPath: string,
  { root, namespaces, ...lookup }: CompareFlags,
): Promise<void> {
  const [before, after] = [oldPath, newPath].map((path) => new DiskReader(lookup).readDtd(path));
  [...before.warnings, ...after.warnings].forEach(warn);
  checkRoot(root, before.dtd, oldPath);

  const missing = [...new Set([...before.missing, ...after.missing])];
  const breaches = [before.evidence?.breaches.kept ?? [], after.evidence?.breaches.kept ?? []] as const;
  const { forward, backward, remarks } = compareDtds(before.dtd, after.dtd, root, {
    namespaces,
    missing,
    breaches,
  });
  const { example } = forward;
  if (example) {
    const which = example.isSmallest ? 'A smallest one' : 'One';
    note(`Some documents of ${oldPath} are not valid under ${newPath}. ${which} is printed:`);
    list(example.problems.map(({ line, column, message }) => `${line}:${column}: ${message}`));
    note('Differences:');
    list(forward.differences.map(({ message }) => message));
  } else if (forward.verdict === 'gave up') {
    note(`hedgerow: gave up on whether every document of ${oldPath} is valid under ${newPath}`);
  } else if (forward.hasDocuments) {
    note(`Every document of ${oldPath} is valid under ${newPath}.`);
  } else {
    note(`hedgerow: warning: ${oldPath} has no valid document with the root ${root}, so none can break`);
    if (
      namespaces &&
      [...before.dtd.elements.keys()].some((name) =>
        [name, ...attributeNames(name, before.dtd)].some(prefixOf),
      )
    )
      note('  If its documents do not declare their prefixes, compare with --no-namespaces.');
  }
  list(forward.undecided);
  note(
    {
      included: `${newPath} allows no further documents.`,
      'not included': `${newPath} allows documents that ${oldPath} does not. Swap the two to see one.`,
      'gave up': `Whether ${newPath} allows further documents was not decided.`,
    }[backward.verdict],
  );
  if (remarks.length > 0) note('Remarks:');
  list(remarks);

  if (forward.verdict !== 'included') process.exitCode = example ? ExitCode.saidNo : ExitCode.gaveUp;
  if (example) await print([example.xml]);
}
