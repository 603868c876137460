/** One step of a trace as the page shows it: in words, in the nested word, on the stack and in the tree. */
import { UNSEEN } from '../../engine/automata/compile/alphabet';
import { Flag, type Rule } from '../../engine/automata/theory/downward-automaton';
import type { State } from '../../engine/automata/theory/sha/sha';
import type { TakenRule } from '../../engine/automata/run/steps';
import type { Candidate, Level, Thread, Trace, TraceStep } from '../../engine/automata/describe/trace';
import { firstIndex } from '../../engine/tree/int-list';
import { NodeKind } from '../../engine/tree/labels';
import { indexOfItem, pathOf } from '../../engine/tree/paths';
import type { Tree } from '../../engine/tree/tree';
import type { Playable } from './inspection';
import { treeWindow, type TreeLine } from './tree-window';

export interface Token {
  readonly step: number;
  readonly event: TraceStep['event'];
  readonly text: string;
}

export interface ThreadView extends Pick<Thread, 'role'> {
  readonly name: string;
  readonly isProjection: boolean;
}

export interface Frame {
  readonly step: number;
  readonly event: TraceStep['event'];
  readonly sentence: string;
  /** The rules taken, as text and as edges of the stage's graph. */
  readonly rules: readonly string[];
  readonly edges: readonly { readonly kind: Rule['kind']; readonly from: State; readonly to: State }[];
  readonly states: readonly State[];
  readonly word: readonly Token[];
  /** The innermost open node first. */
  readonly stack: readonly { readonly name: string; readonly threads: readonly ThreadView[] }[];
  readonly candidates: readonly {
    readonly path: string;
    readonly status: Status;
    readonly isNews: boolean;
  }[];
  readonly tree: readonly TreeLine[];
  readonly hasCandidates: boolean;
  /** The next steps with a jump and with a decision. */
  readonly nextSkip?: number;
  readonly nextDecision?: number;
}

export type Status = 'waiting' | 'selected' | 'rejected';

const WORD_REACH = 40;
const SKIP_PREVIEW = 46;
const STACK_SHOWN = 12;
const CANDIDATES_SHOWN = 6;

const statusAt = ({ decided, isAnswer }: Candidate, step: number): Status =>
  decided > step ? 'waiting' : isAnswer ? 'selected' : 'rejected';

export class Playback {
  constructor(
    readonly trace: Trace,
    private readonly playable: Playable,
    private readonly tree: Tree,
    /** Whether it selects nodes, or only accepts or rejects. */
    private readonly isQuery: boolean,
    /** Why the run's verdict does not count. */
    private readonly caveat?: string,
  ) {}

  frame(wanted: number): Frame {
    const { steps, candidates } = this.trace;
    const index = Math.max(0, Math.min(wanted, steps.length - 1));
    const step = steps[index];
    const { shownAs } = this.playable;

    const marked = candidates.slice(
      0,
      firstIndex(candidates.length, (at) => candidates[at].marked > index),
    );
    const news = marked.filter(({ decided }) => decided === index);
    const latest = [
      ...marked.filter(({ decided }) => decided < index).slice(-CANDIDATES_SHOWN),
      ...marked.filter(({ decided }) => decided >= index),
    ];
    const levels: Level[] = [];
    for (let level: Level | undefined = step.level; level && levels.length < STACK_SHOWN; level = level.outer)
      levels.push(level);
    const first = Math.max(0, index - WORD_REACH);
    const nextSkip = steps.findIndex(({ event }, at) => at > index && event === 'skip');
    const nextDecision = candidates.reduce(
      (least, { decided }) => (decided > index ? Math.min(least, decided) : least),
      Infinity,
    );

    return {
      step: index,
      event: step.event,
      sentence: [this.sentence(step), ...this.verdicts(news)].join(' '),
      rules: [...new Set(step.rules.map((rule) => this.ruleText(rule)))],
      edges: step.rules.flatMap(({ kind, from, to }) =>
        shownAs(from).flatMap((source) => shownAs(to).map((target) => ({ kind, from: source, to: target }))),
      ),
      states: [
        ...new Set(
          [...step.level.threads.map(({ state }) => state), ...step.rules.map(({ to }) => to)].flatMap(
            shownAs,
          ),
        ),
      ],
      word: steps
        .slice(first, index + WORD_REACH)
        .map((each, at) => ({ step: first + at, event: each.event, text: this.token(each) })),
      stack: levels.map(({ node, threads }) => ({
        name: node === 0 ? 'top level' : this.numberedName(node),
        threads: threads
          .filter(({ isOver }) => !isOver)
          .map(({ state, role }) => ({
            role,
            name: this.stateName(state),
            isProjection: this.isProjection(state),
          })),
      })),
      candidates: latest.slice(-CANDIDATES_SHOWN).map((candidate) => ({
        path: pathOf(this.tree, candidate.node),
        status: statusAt(candidate, index),
        isNews: candidate.decided === index || candidate.marked === index,
      })),
      tree: treeWindow(
        this.tree,
        this.trace,
        index,
        (node) => this.numberedName(node),
        new Map(marked.map((each) => [each.node, statusAt(each, index)])),
      ),
      hasCandidates: this.isQuery,
      nextSkip: nextSkip < 0 ? undefined : nextSkip,
      nextDecision: nextDecision < Infinity ? nextDecision : undefined,
    };
  }

  private sentence({ event, node, rules, level }: TraceStep): string {
    const { machine } = this.playable;
    const name = this.nameOf(node);
    switch (event) {
      case 'start':
        return this.caveat ?? 'The run starts in the initial state.';
      case 'open':
        return `A ${this.isQuery ? 'node' : 'tree'} opens. The state outside it waits on the stack.`;
      case 'letter':
        return `The run reads the ${this.isQuery ? 'name' : 'letter'} ${name}.`;
      case 'outcome':
        return `The text of ${name} is tested: ${machine.namesOf(rules[0].from, rules[0].symbol, false).join()}.`;
      case 'mark':
        return `This ${name} may be an answer, so a copy of the run reads x.`;
      case 'close':
        return `${this.isQuery ? name : 'The tree'} closes${rules.length > 0 ? ', and its last state is applied to the one from the stack' : ''}.`;
      case 'skip': {
        const where = level.node === 0 ? 'the input' : this.isQuery ? this.nameOf(level.node) : 'the tree';
        return `The run jumps to the end of ${where}. ${machine.meaningOf(level.threads[0].state).whySkip ?? ''}`;
      }
      case 'end':
        if (this.caveat) return this.caveat;
        if (!this.isQuery)
          return `The hedge is ${machine.isFinal(level.threads[0].state) ? 'accepted' : 'rejected'}.`;
        return `The input ends. ${this.trace.candidates.filter(({ isAnswer }) => isAnswer).length} selected in all.`;
    }
  }

  private verdicts(news: readonly Candidate[]): string[] {
    return [true, false].flatMap((isAnswer) => {
      const some = news.filter((candidate) => candidate.isAnswer === isAnswer);
      const who =
        some.length > 1
          ? `${some.length} candidates are`
          : some.map(({ node }) => `The candidate ${this.nameOf(node)} is`).join();
      return some.length > 0 ? `${who} now ${isAnswer ? 'selected' : 'rejected'}.` : [];
    });
  }

  private ruleText({ kind, from, symbol, to }: TakenRule): string {
    const [source, target] = [from, to].map((state) => this.stateName(state));
    if (kind === 'apply') return `${source} @ ${this.stateName(symbol)} → ${target}`;
    return `${source} → ${target}`;
  }

  private token({ event, node, rules, level }: TraceStep): string {
    switch (event) {
      case 'letter':
        return this.nameOf(node);
      case 'outcome':
        return this.playable.machine.namesOf(rules[0].from, rules[0].symbol, true).join();
      case 'skip':
        return this.nestedWord(node, this.tree.end[level.node]);
      default:
        return { start: '▸', open: '⟨', mark: 'x', close: '⟩', end: '■' }[event];
    }
  }

  /** The start of the nested word of the nodes in a range. */
  private nestedWord(from: number, to: number): string {
    const { tree } = this;
    const ends: number[] = [];
    let text = '';
    for (let node = from; text.length <= SKIP_PREVIEW; node++) {
      for (; ends.at(-1) === node; ends.pop()) text = `${text.trimEnd()}⟩ `;
      if (node === to) return text.trimEnd();
      if (this.trace.letters[tree.label[node]] === UNSEEN) continue;
      const isTree = this.isQuery || tree.kind(node) === NodeKind.element;
      if (isTree) ends.push(tree.end[node]);
      text += `${isTree ? '⟨' : ''}${this.isQuery || !isTree ? `${this.nameOf(node)} ` : ''}`;
    }
    return `${text}…`;
  }

  /** The items of a JSON array all have its name, so their indices tell them apart. */
  private numberedName(node: number): string {
    const { tree } = this;
    const isItem = tree.labels.roles[tree.label[node]] === 'item';
    return isItem ? `${this.nameOf(node)} ${indexOfItem(tree, node)}` : this.nameOf(node);
  }

  private nameOf(node: number): string {
    const kind = this.tree.kind(node);
    const name = this.tree.labels.shown(this.tree.label[node]);
    if (kind === NodeKind.document) return 'the document';
    if (kind === NodeKind.array) return `${name}[]`;
    if (this.isQuery || kind === NodeKind.text) return name || this.wordFor(kind);
    // A plain tree has no name, so its first letter stands for it.
    const size = this.tree.end[node] - node - 1;
    const first = size > 0 ? this.tree.name(node + 1) : '';
    return `⟨${[first, size > Number(first !== '') && '…'].filter(Boolean).join(' ')}⟩`;
  }

  private wordFor(kind: NodeKind): string {
    if (this.tree.json) return kind === NodeKind.text ? 'scalar' : '""';
    return kind === NodeKind.text ? 'text' : 'comment';
  }

  private stateName(state: State): string {
    const shown = this.playable.shownAs(state);
    return shown.length === 1 ? String(shown[0]) : shown.length === 0 ? 'blocked' : `{${shown.join(', ')}}`;
  }

  private isProjection(state: State): boolean {
    return (this.playable.machine.flagsOf(state) & Flag.projection) !== 0;
  }
}
