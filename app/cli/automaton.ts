import { Budget } from '../engine/budget';
import { PATIENT_STEPS, type ProjectionChoice } from '../engine/automata/compile/compile';
import { compileFor } from '../engine/evaluate/evaluation';
import { automatonDot, automatonJson } from '../engine/automata/describe/export';
import { machineOfTables, type Machine } from '../engine/automata/describe/machine';
import { Pipeline } from '../engine/automata/compile/pipeline/pipeline';
import { expressionSource } from '../engine/automata/compile/pipeline/textbook-source';
import { lower } from '../engine/query/lower';
import { DiskReader, type InputFlags } from './input/reader';
import { print } from './output';
import { queryOf, type QueryText } from './query-flags';
import { warn } from './report';

interface AutomatonFlags extends InputFlags, QueryText {
  readonly nre?: string;
  readonly projection: ProjectionChoice;
  readonly format: 'json' | 'dot';
}

interface Built {
  readonly machine: Machine;
  readonly projection: string;
}

function ofExpression(text: string, choice: ProjectionChoice): Built {
  if (choice === 'demand')
    throw new Error('demand projection needs a path query; with --nre, choose another');
  const budget = new Budget(PATIENT_STEPS);
  const pipeline = new Pipeline(expressionSource(text, '', budget), budget);
  if (choice === 'none') return { machine: pipeline.machineAt('minimal'), projection: choice };
  const kind = choice === 'auto' ? 'congruence' : choice;
  const { tables } = pipeline.project({ kind, earliest: true }).buildInFull();
  return { machine: machineOfTables(tables, pipeline.source.spelling), projection: kind };
}

function ofQuery({ dtd: dtdPath, ...flags }: AutomatonFlags): Built {
  const path = lower(queryOf(flags));
  const read = dtdPath === undefined ? undefined : new DiskReader(flags).readDtd(dtdPath);
  read?.warnings.forEach(warn);
  const compiled = compileFor(path, [], read ? [read.dtd] : [], {
    projection: flags.projection,
    schema: 'dtd',
  });
  compiled.buildInFull();
  return compiled;
}

export async function automatonCommand(flags: AutomatonFlags): Promise<void> {
  const { machine, projection } =
    flags.nre === undefined ? ofQuery(flags) : ofExpression(flags.nre, flags.projection);
  await print([flags.format === 'dot' ? automatonDot(machine) : automatonJson(machine, projection)]);
}
