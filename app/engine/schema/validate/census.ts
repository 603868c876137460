/** The problems of many documents, grouped by cause. All are counted; the first few of each cause are put into words. */
import { cached } from '../../cached';
import type { Problem } from '../../problem';
import type { Tree } from '../../tree/tree';
import { problemsOf, type Fault, type FaultKind, type FaultSink, type PlaceOf, type Site } from './faults';
import { abridge, tag } from './wording';

export interface Instance extends Problem {
  /** The file that was checked. The problem's own may be that of its DTD. */
  readonly path: string;
  /** Absent from problems that are not at a node. `document` counts within the file. */
  readonly site?: Site & { readonly document: number };
}

export interface Cause {
  readonly key: string;
  readonly title: string;
  count: number;
  files: number;
  readonly instances: Instance[];
}

/** Takes the faults of one file. Their places are counted in one pass, when it is closed. */
export interface FileSink extends FaultSink {
  document?: { readonly index: number; readonly tree: Tree };
  close(placeOf: PlaceOf): void;
}

const MOST_OF_A_CAUSE = 200;
/** Past this many, only the first of each cause is kept. */
const MOST_IN_ALL = 20_000;
const MOST_CAUSES = 2000;
const UNLISTED = 'Further problems, which are counted but not told apart';

const TITLES: Record<FaultKind, (element: string, name: string) => string> = {
  root: (element) => `The root is ${element}, but the DOCTYPE names another`,
  'undeclared-element': (element) => `${element} is not declared`,
  child: (element, name) => `${tag(name)} is not expected where it stands in ${element}`,
  'early-end': (element) => `${element} ends too soon`,
  text: (element) => `${element} holds text, but may hold only elements`,
  'not-empty': (element) => `${element} is not empty`,
  'absent-attribute': (element, name) => `${element} lacks the attribute ${name}`,
  'undeclared-attribute': (element, name) => `The attribute ${name} of ${element} is not declared`,
  value: (element, name) => `The attribute ${name} of ${element} has a value that is not allowed`,
  'repeated-id': (element) => `${element} repeats an ID`,
  entity: (element, name) => `The attribute ${name} of ${element} names no unparsed entity`,
  'dangling-reference': (element, name) => `The attribute ${name} of ${element} refers to no ID`,
};

/** A message starts with its cause, and goes on to details and advice. */
// eslint-disable-next-line no-restricted-syntax -- It shortens a title, and decides nothing.
const gistOf = (message: string) => message.replace(/(\. [A-Z]|: a child |\.$).*/s, '');

export class Census {
  /** Rises with every entry, also with a fault of a DTD that was known. */
  entries = 0;
  private readonly byKey = new Map<string, Cause>();
  private readonly lastPath = new Map<Cause, string>();
  /** A fault of a DTD is one problem, however many documents share the DTD. */
  private readonly placed = new Set<string>();
  private kept = 0;

  /** The commonest first. */
  get causes(): Cause[] {
    return [...this.byKey.values()].sort((a, b) => b.count - a.count);
  }

  countOf(key: string): number {
    return this.byKey.get(key)?.count ?? 0;
  }

  get total(): number {
    return [...this.byKey.values()].reduce((sum, { count }) => sum + count, 0);
  }

  addProblem(path: string, problem: Problem): void {
    const { file, line, column, message } = problem;
    const isRepeat = this.placed.size === this.placed.add(`${file}:${line}:${column} ${message}`).size;
    const title = () => `${file === path ? '' : `In ${file.replace(/.*\//, '')}: `}${gistOf(message)}`;
    const cause = this.enter(message, title, path, isRepeat ? 0 : 1);
    if (!isRepeat && this.hasRoom(cause, cause.count)) cause.instances.push({ ...problem, path });
  }

  addUnlisted(path: string, count: number): void {
    if (count > 0) this.enter(UNLISTED, () => UNLISTED, path, count);
  }

  sinkFor(path: string): FileSink {
    const found: [Cause, Fault, Instance['site']][] = [];
    const sink: FileSink = {
      add: (describe, site) => {
        if (!site || !sink.document) {
          const fault = describe();
          const cause = this.enter(fault.message, () => gistOf(fault.message), path, 1);
          if (this.hasRoom(cause, cause.count)) found.push([cause, fault, undefined]);
          return;
        }
        const { tree, index } = sink.document;
        const { kind, element, node } = site;
        const name = site.name ?? (kind === 'text' || kind === 'not-empty' ? '' : tree.name(node));
        const title = () => TITLES[kind](tag(tree.name(element)), abridge(name));
        const cause = this.enter(`${kind} ${tree.name(element)} ${name}`, title, path, 1);
        if (this.hasRoom(cause, cause.count)) found.push([cause, describe(), { ...site, document: index }]);
      },
      close: (placeOf) => {
        const faults = found.map(([, fault]) => fault);
        const problems = problemsOf(faults, path, placeOf);
        found.forEach(([cause, , site], index) => cause.instances.push({ path, ...problems[index], site }));
      },
    };
    return sink;
  }

  private hasRoom(cause: Cause, rank: number): boolean {
    if (cause.key === UNLISTED) return false;
    return rank === 1 || (rank <= MOST_OF_A_CAUSE && this.kept++ < MOST_IN_ALL);
  }

  private enter(key: string, title: () => string, path: string, count: number): Cause {
    const cause = cached(this.byKey, key, () => {
      if (this.byKey.size >= MOST_CAUSES && key !== UNLISTED)
        return this.enter(UNLISTED, () => UNLISTED, path, count);
      return { key, title: title(), count: 0, files: 0, instances: [] };
    });
    this.entries++;
    cause.count += count;
    if (this.lastPath.get(cause) !== path) cause.files++;
    this.lastPath.set(cause, path);
    return cause;
  }
}
