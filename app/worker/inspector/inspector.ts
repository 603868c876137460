/** The inspector's questions to the worker. The last few subjects are kept, with all that was built for them. */
import { MARK } from '../../engine/automata/compile/alphabet';
import { Budget } from '../../engine/budget';
import { PATIENT_STEPS } from '../../engine/automata/compile/compile';
import type { State } from '../../engine/automata/theory/sha/sha';
import { Evaluation } from '../../engine/evaluate/evaluation';
import { automatonDot, automatonJson } from '../../engine/automata/describe/export';
import { documentTree, plainTree } from '../../engine/automata/run/hedge-tree';
import { parseHedge } from '../../engine/automata/theory/hedges/notation';
import { namesOfLetter } from '../../engine/automata/describe/naming';
import { Pipeline } from '../../engine/automata/compile/pipeline/pipeline';
import { expressionSource, rulesSource } from '../../engine/automata/compile/pipeline/textbook-source';
import { traceRun } from '../../engine/automata/describe/trace';
import { BudgetError, InputError, problemIn, type Problem } from '../../engine/problem';
import { beyondAutomata, NotForwardError } from '../../engine/query/subparts';
import { Tester } from '../../engine/evaluate/text/tester';
import { testLabel } from '../../engine/query/text/text-test';
import { lowerXPath } from '../../engine/query/xpath/lower';
import { recordOf, recordTree } from '../../engine/tree/json';
import { pathOf } from '../../engine/tree/paths';
import type { Host } from '../host';
import { RunRecord } from '../results/run-record';
import type { RunSlot } from '../results/runs';
import type { GraphRequest } from './automaton-view';
import { compareOnDocuments, compareOnHedge } from './comparison';
import { difference } from './exercise';
import { Inspection } from './inspection';
import { Playback } from './playback';
import type { StageId, Subject } from './subject';
import { verdictOn } from './verdict';

/** What typed text that cannot be used comes back as. */
export interface Refusal {
  readonly refused: string;
  readonly problem?: Problem;
}

const KEPT_SUBJECTS = 6;
const MOST_EXPORTED = 20_000;
const MATRIX_SIZE = 14;

function orRefusal<T>(answer: () => T): T | Refusal {
  try {
    return answer();
  } catch (error) {
    if (error instanceof InputError) return { refused: error.message, problem: error.problem };
    if (error instanceof BudgetError || error instanceof NotForwardError) return { refused: error.message };
    throw error;
  }
}

function forwardXPath(text: string) {
  const path = lowerXPath(text);
  const deed = beyondAutomata(path);
  if (deed)
    throw new InputError(problemIn(text, 0, 'xpath', `this query has no automaton, because it ${deed}`));
  return path;
}

export class Inspector {
  /** By the run that they are of, with which they are let go. Typed subjects belong to the inspector itself. */
  private readonly inspections = new WeakMap<object, Map<string, Inspection>>();
  private readonly playing = new WeakMap<Inspection, { readonly key: string; readonly playback: Playback }>();

  constructor(
    private readonly host: Host,
    private readonly runs: RunSlot,
  ) {}

  overview(subject: Subject) {
    return orRefusal(() => {
      const inspection = this.inspect(subject);
      const alphabet =
        'evaluation' in inspection.basis ? inspection.basis.evaluation.compiled.alphabet : undefined;
      return {
        stages: inspection.stages(),
        projection: inspection.projection,
        letters: alphabet
          ? alphabet.letters.flatMap((letter, id) =>
              letter.kind === 'name' && id !== alphabet.documentLetter
                ? [namesOfLetter(alphabet, letter)]
                : [],
            )
          : inspection.pipeline.source.sha.letters.map((letter) => [letter]),
        tests: alphabet?.tests.map(testLabel) ?? [],
      };
    });
  }

  graph(subject: Subject, stage: StageId, request: GraphRequest) {
    return orRefusal(() => {
      const inspection = this.inspect(subject);
      const gaveUp = stage === 'final' && request.showsUnused ? inspection.buildInFull() : undefined;
      return { ...inspection.view(stage).graph(request), gaveUp };
    });
  }

  rules(subject: Subject, stage: StageId, from: number, to: number) {
    const rules = orRefusal(() => this.inspect(subject).view(stage).rules(from, to));
    return 'refused' in rules ? [] : rules;
  }

  stateDetail(subject: Subject, stage: StageId, state: State) {
    const inspection = this.inspect(subject);
    const view = inspection.view(stage);
    if (state >= view.machine.size) return undefined;
    const { whySkip, origins = [], rows = [], difference: relation } = view.machine.meaningOf(state);
    const earlier = origins.length > 0 ? inspection.earlierThan(stage) : undefined;
    const basis = stage === 'final' && 'record' in inspection.basis ? inspection.basis : undefined;

    // The states that can still be reached come first: a projection state is one where none of these differ.
    const others = relation ? [...Array(inspection.view('minimal').machine.size).keys()] : [];
    const listed = [
      ...new Set([
        ...(relation?.reachable ?? []),
        ...others.filter((p) => others.some((q) => relation?.differs(p, q))),
      ]),
    ];
    const states = listed.slice(0, MATRIX_SIZE).sort((a, b) => a - b);
    return {
      ...{ whySkip, rows, earlier, state: view.state(state), ruleRange: view.ruleRange(state) },
      origins: earlier ? origins.slice(0, 40).map((origin) => inspection.view(earlier).state(origin)) : [],
      visits: basis?.record.visitsOf(state),
      places:
        basis?.record.placesOf(state).map(({ document, node }) => ({
          document,
          path: pathOf(basis.evaluation.trees[document], node),
        })) ?? [],
      matrix: relation && {
        ...{ id: relation.id, states, reachable: relation.reachable, omitted: listed.length - states.length },
        differs: states.map((p) => states.map((q) => relation.differs(p, q))),
      },
    };
  }

  /** `document` says which of the open documents to play. */
  frame(subject: Subject, stage: StageId, document: number, step: number) {
    return orRefusal(() => {
      const inspection = this.inspect(subject);
      const key = JSON.stringify([stage, document, subject.hedge]);
      const known = this.playing.get(inspection);
      const playback = known?.key === key ? known.playback : this.play(inspection, subject, stage, document);
      this.playing.set(inspection, { key, playback });
      return { ...playback.frame(step), steps: playback.trace.steps.length, isCut: playback.trace.isCut };
    });
  }

  async compare(subject: Subject) {
    const inspection = orRefusal(() => this.inspect(subject));
    if ('refused' in inspection) return inspection;
    const { basis } = inspection;
    const { source } = subject;
    const matching = source.kind === 'query' ? this.runs.get(source.run).outcome.matching : undefined;
    if ('evaluation' in basis)
      return this.host.perform('compare', undefined, (task) =>
        compareOnDocuments(basis.evaluation, this.optionsOf(subject), task, matching),
      );
    const hedge = orRefusal(() => parseHedge(subject.hedge ?? '', 'hedge'));
    if ('refused' in hedge) return hedge;
    const { caveat } = verdictOn(basis.pipeline.source, hedge);
    return caveat ? { refused: caveat } : compareOnHedge(basis.pipeline, plainTree(hedge));
  }

  /** The verdict of a typed expression or automaton on each hedge. */
  tryHedges(subject: Subject, hedges: readonly string[]) {
    return hedges.map((hedge) =>
      orRefusal(() => verdictOn(this.inspect(subject).pipeline.source, parseHedge(hedge, 'hedge'))),
    );
  }

  checkAnswer(answer: string, solution: string) {
    return orRefusal(() => ({ difference: difference(answer, solution) }));
  }

  export(subject: Subject, stage: StageId, format: 'dot' | 'json'): string {
    const inspection = this.inspect(subject);
    const { machine } = inspection.view(stage);
    if (machine.size > MOST_EXPORTED)
      throw new Error(`The automaton has ${machine.size} states; at most ${MOST_EXPORTED} can be exported.`);
    const projection = stage === 'projected' || stage === 'final' ? inspection.projection : 'none';
    return format === 'dot' ? automatonDot(machine) : automatonJson(machine, projection);
  }

  private play(inspection: Inspection, { hedge }: Subject, stage: StageId, document: number): Playback {
    const playable = inspection.playable(stage);
    const { basis } = inspection;
    if (!('evaluation' in basis)) {
      const typed = parseHedge(hedge ?? '', 'hedge');
      const tree = plainTree(typed);
      return new Playback(
        traceRun(playable.automaton, tree, []),
        playable,
        tree,
        false,
        verdictOn(basis.pipeline.source, typed).caveat,
      );
    }
    const { trees, compiled, answers } = basis.evaluation;
    const file = trees[document] ?? trees.at(0) ?? documentTree([]);
    // Of JSON Lines, the first record that has an answer is played.
    const tree = recordTree(file, recordOf(file, answers[trees.indexOf(file)]?.[0] ?? 1));
    return new Playback(
      traceRun(playable.automaton, tree, new Tester(compiled.alphabet.tests).on(tree), MARK),
      playable,
      tree,
      true,
    );
  }

  private optionsOf({ source, projection }: Subject) {
    return source.kind === 'query'
      ? this.runs.get(source.run).outcome.options
      : { projection, schema: 'none' as const };
  }

  private inspect(subject: Subject): Inspection {
    const { source, projection, hedge } = subject;
    const isTextbook = source.kind === 'expression' || source.kind === 'rules';
    // A query's letters and name pairs come from its input.
    const key = JSON.stringify([source, source.kind !== 'query' && projection, !isTextbook && hedge]);
    const owner = source.kind === 'query' ? this.runs.get(source.run) : this;
    const kept = this.inspections.get(owner) ?? new Map<string, Inspection>();
    const inspection = kept.get(key) ?? this.create(subject);
    kept.delete(key);
    this.inspections.set(owner, kept.set(key, inspection));
    for (const oldest of kept.keys()) if (kept.size > KEPT_SUBJECTS) kept.delete(oldest);
    return inspection;
  }

  private create(subject: Subject): Inspection {
    const { source, projection, hedge } = subject;
    if (source.kind === 'query' && hedge === undefined) {
      const { evaluation, record } = this.runs.get(source.run);
      if (evaluation instanceof Evaluation && record instanceof RunRecord)
        return new Inspection({ evaluation, record });
      throw new NotForwardError('Datalog ran the query');
    }
    if (source.kind === 'query' || source.kind === 'xpath') {
      const query =
        source.kind === 'query' ? this.runs.get(source.run).evaluation.query : forwardXPath(source.text);
      const evaluation = new Evaluation(
        query,
        [documentTree(parseHedge(hedge ?? '', 'hedge'))],
        this.optionsOf(subject),
      );
      const record = new RunRecord(evaluation.compiled.automaton, evaluation.trees);
      return new Inspection({
        evaluation: evaluation.run((document) => record.in(document)),
        record,
      });
    }
    const budget = new Budget(PATIENT_STEPS);
    const start =
      source.kind === 'expression'
        ? expressionSource(source.text, source.schema, budget)
        : rulesSource(source.text);
    return new Inspection({
      pipeline: new Pipeline(start, budget),
      projection: projection === 'auto' || projection === 'demand' ? 'congruence' : projection,
    });
  }
}
