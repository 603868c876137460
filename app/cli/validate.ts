/** `hedgerow validate`: a verdict on each file, with its problems. `docs/validation.md` describes the output. */
import { formatProblem, InputError, type Problem } from '../engine/problem';
import { checkFile, OmittedEntityError, UnreadableError, type Check } from '../engine/read';
import { DiskReader, type InputFlags } from './input/reader';
import { print } from './output';
import { ExitCode, systemCause, warn } from './report';

interface Outcome extends Omit<Check, 'verdict'> {
  readonly verdict: Check['verdict'] | 'unreadable';
}

interface ValidateFlags extends InputFlags {
  readonly wellFormed?: boolean;
  readonly namespaces: boolean;
  readonly format: 'text' | 'json';
}

function asText(path: string, { verdict, problems, total }: Outcome, flags: ValidateFlags): string[] {
  if (verdict === 'valid') return [`${path}: ${flags.wellFormed ? 'well-formed' : 'valid'}\n`];
  const count = `${total.toLocaleString('en')} ${total === 1 ? 'problem' : 'problems'}`;
  const shown =
    total > problems.length ? `, of which the first ${problems.length.toLocaleString('en')} are shown` : '';
  return [
    ...problems.map((problem) => `${formatProblem(problem)}\n`),
    `${path}: ${verdict} (${count}${shown})\n`,
  ];
}

/** A problem names its file only if that is another, and `total` is given only if some are left out. */
function asJson(path: string, { verdict, problems, total }: Outcome): string[] {
  const line = {
    file: path,
    verdict,
    problems: problems.map(({ file, line, column, message }) => ({
      ...(file === path ? {} : { file }),
      line,
      column,
      message,
    })),
    ...(total > problems.length ? { total } : {}),
  };
  return [`${JSON.stringify(line)}\n`];
}

export const VERDICT_FORMATS = { text: asText, json: asJson };

const because = (verdict: Outcome['verdict'], problem: Problem): Outcome => ({
  verdict,
  problems: [problem],
  total: 1,
});

const unreadable = (file: string, message: string) =>
  because('unreadable', { file, line: 1, column: 1, message });

function outcomeOfError(error: unknown, path: string): Outcome {
  if (error instanceof UnreadableError) return because('unreadable', error.problem);
  if (error instanceof InputError) return because('not-well-formed', error.problem);
  const cause = error instanceof Error ? (systemCause(error) ?? error.message) : String(error);
  return unreadable(path, `This file cannot be read: ${cause}.`);
}

async function outcomeOf(path: string, reader: DiskReader, flags: ValidateFlags): Promise<Outcome> {
  const options = { wellFormedOnly: flags.wellFormed, namespaces: flags.namespaces };
  try {
    const file = await reader.read(path);
    if ('badLines' in file) {
      file.warnings.forEach(warn);
      const verdict = file.badLineCount > 0 ? 'not-well-formed' : 'valid';
      return { verdict, problems: file.badLines, total: file.badLineCount };
    }
    const check = checkFile(file, path, options);
    // Otherwise the warnings are mostly among the problems.
    if (check.verdict === 'valid')
      file.warnings.filter(({ reason }) => reason?.code !== 'undeclared-prefix').forEach(warn);
    return check;
  } catch (error) {
    return error instanceof OmittedEntityError
      ? checkFile(error.file, path, options)
      : outcomeOfError(error, path);
  }
}

export async function validateCommand(inputs: string[], flags: ValidateFlags): Promise<void> {
  const reader = new DiskReader(flags);
  const tell = (path: string, outcome: Outcome) => {
    if (outcome.verdict !== 'valid') process.exitCode = ExitCode.saidNo;
    return print(VERDICT_FORMATS[flags.format](path, outcome, flags));
  };
  for (const input of inputs) {
    const damage: Problem[] = [];
    const paths = reader.documentPaths([input], { onDamage: (problem) => damage.push(problem) });
    for (const problem of damage) await tell(problem.file, because('unreadable', problem));
    if (paths.length + damage.length === 0)
      await tell(input, unreadable(input, 'No document could be read from it.'));
    for (const path of paths) await tell(path, await outcomeOf(path, reader, flags));
  }
}
