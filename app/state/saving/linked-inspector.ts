/** A link that is made on the Automaton tab opens there, on the same automaton. */
import { takeAutomatonTexts, textsOnShow } from '../automaton/automaton-texts';
import { useInspector } from '../automaton/inspector';
import { setRunOptions, useResults } from '../results/results';
import { useView } from '../view';
import type { SavedInspector } from './format';

export function inspectorOnShow(): SavedInspector | undefined {
  if (useView.getState().tab !== 'automaton') return undefined;
  const { kind, projection, panel, input } = useInspector.getState();
  const isTyped = kind !== 'query' || input === 'hedge';
  return {
    panel,
    input,
    options: useResults.getState().options,
    typed: isTyped ? { item: textsOnShow(), open: { inspects: kind, projection } } : undefined,
  };
}

export function showInspector({ panel, input, options, typed }: SavedInspector): void {
  if (typed) takeAutomatonTexts(typed.item);
  useInspector.setState(({ projection }) => ({
    panel,
    input,
    kind: typed?.open.inspects ?? 'query',
    projection: typed?.open.projection ?? projection,
  }));
  setRunOptions(options);
  useView.setState({ tab: 'automaton' });
}
