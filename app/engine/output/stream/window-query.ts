/** The consumer of a window: it runs the automata of a plan on each document, and gives out what they find. */
import type { Path } from '../../query/path-query';
import type { Picks } from '../../read/source/node-list';
import { Window, type Consumer } from '../../read/source/window';
import { Need } from '../../read/xml/kernel/protocol';
import { NodeKind } from '../../tree/labels';
import { answerCollector, pickRoot, totalCollector, unitCollector } from './collectors';
import type { Collecting, Collector } from './collectors';
import type { ResultPart } from './part';
import { StreamNotes } from '../../evaluate/stream/stream-notes';
import type { Misreadings } from '../../evaluate/text/misreadings';
import type { StreamPlan } from '../../evaluate/stream/plan';
import { ResultWriter } from './result-writer';
import type { Watch } from '../../evaluate/stream/watch';

type Settings = Omit<Collecting, 'window' | 'writer' | 'notes'> & {
  readonly misreadings: Misreadings;
  readonly isJson: boolean;
  readonly indent?: boolean;
  /** That of a cut. */
  readonly kept?: Path;
};

export class WindowQuery implements Consumer {
  readonly window: Window;
  readonly watches: readonly Watch[];
  private readonly collectors: readonly Collector[];
  private readonly collecting: Collecting;
  /** Whether all that is wanted is where the answers of one automaton are. */
  private readonly isNamesOnly: boolean;
  /** The document that the runs are on, and the last that they have finished. */
  private begun = 0;
  private finished = 0;

  constructor(
    { answers, units, totals }: StreamPlan,
    settings: Settings,
    private readonly onPart: (part: ResultPart) => void,
  ) {
    const window = (this.window = new Window(settings.isJson, this));
    const writer = new ResultWriter(() => window.dtd, settings.indent);
    const collecting = (this.collecting = {
      ...settings,
      window,
      writer,
      notes: new StreamNotes(window, settings.misreadings),
    });
    this.collectors = [
      answers && answerCollector(answers, settings.kept, collecting),
      units && unitCollector(units, collecting),
      totals && totalCollector(totals, !answers, collecting),
    ].filter((collector) => collector !== undefined);
    this.isNamesOnly = !!answers && !totals && (settings.wanted === 'count' || settings.wanted === 'paths');
    this.watches = this.collectors.flatMap(({ watches }) => watches);
  }

  advance(): void {
    const { window, watches } = this;
    if (this.finished === window.documents) return;
    if (this.begun < window.documents) {
      if (!window.hasRoot) return window.ask(Need.tag, 0);
      this.begun = window.documents;
      watches.forEach((watch, place) => watch.begin(place));
      const alphabet = this.isNamesOnly ? watches[0].compiled?.automaton.alphabet : undefined;
      window.needsText = !alphabet || alphabet.tests.length > 0 || alphabet.sees(NodeKind.text);
    }
    for (let at = 0; at < watches.length; at++) watches[at].run.advance();
    if (!window.hasEnded) return;
    this.collect();
    this.finished = this.begun;
    const text = this.collecting.writer.end();
    if (text.length > 0) this.onPart({ count: 0, text });
  }

  /** Gives out what is certain and complete. */
  collect(): void {
    if (this.begun === this.finished) return;
    for (const collector of this.collectors) {
      const part = collector.collect();
      if (part) this.onPart(part);
    }
  }

  keep(picks: Picks): void {
    if (this.begun < this.window.documents) return picks.add(0, true);
    this.collect();
    pickRoot(this.collecting, picks);
    for (const { run } of this.watches) run.keep(picks);
  }

  renumber(moved: Int32Array): void {
    if (this.begun === this.window.documents) for (const { run } of this.watches) run.renumber(moved);
  }
}
