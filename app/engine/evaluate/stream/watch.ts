/** One path query on the documents of a window, each of which gets a run of its own. */
import type { ProjectionChoice } from '../../automata/compile/compile';
import { StreamAutomaton } from './stream-automaton';
import type { StreamNotes } from './stream-notes';
import { StreamRun } from './stream-run';
import type { Path } from '../../query/path-query';
import { LiveTests } from './live-tests';
import type { Window } from '../../read/source/window';
import type { Dtd } from '../../schema/dtd/dtd';

export interface Watching {
  readonly window: Window;
  readonly notes: StreamNotes;
  readonly projection: ProjectionChoice;
  readonly trustsDtd: boolean;
  /** Those that trust no DTD, kept for further files. */
  readonly automata: Map<string, StreamAutomaton>;
}

export class Watch {
  compiled?: { readonly automaton: StreamAutomaton; readonly tests: LiveTests; readonly dtd?: Dtd };
  compileMs = 0;
  private current?: StreamRun;
  private readBefore = 0;

  constructor(
    private readonly path: Path,
    private readonly watching: Watching,
    private readonly isKeptWhole: (node: number) => boolean,
  ) {}

  /** That of the open document. */
  get run(): StreamRun {
    return this.current as StreamRun;
  }

  get elementsRead(): number {
    return this.readBefore + (this.current?.elementsRead ?? 0);
  }

  /** Call at the root of each document, with the place of this watch among those of its query. */
  begin(place: number): void {
    const { window, projection, trustsDtd, automata, notes } = this.watching;
    const dtd = trustsDtd && window.dtd?.elements.size ? window.dtd : undefined;
    if (!this.compiled || this.compiled.dtd !== dtd) {
      const started = performance.now();
      const key = `${window.isJson} ${place}`;
      const automaton =
        (dtd ? undefined : automata.get(key)) ??
        new StreamAutomaton(this.path, window.isJson, projection, dtd);
      if (!dtd) automata.set(key, automaton);
      this.compiled = { automaton, tests: new LiveTests(automaton.alphabet.tests, window, notes), dtd };
      this.compileMs += performance.now() - started;
    }
    this.readBefore = this.elementsRead;
    this.current = new StreamRun(this.compiled.automaton, window, this.compiled.tests, this.isKeptWhole);
  }
}
