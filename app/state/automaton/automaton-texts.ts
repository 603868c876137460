/**
 * What is typed in the Automaton tab, as saved work. The tab shows one set of texts. Others, from a second browser
 * tab or an imported workspace, wait aside until the user swaps them in.
 */
import { create } from 'zustand';
import { useInspector, type InspectorState } from './inspector';
import { unusedName } from '../names';
import { notify } from '../notices';
import type { SavedAutomaton, Work } from '../saving/format';
import { newKey } from '../saving/keys';
import { isSame } from '../saving/merge';
import { useView } from '../view';

interface AutomatonTexts extends Pick<SavedAutomaton, 'key' | 'name'> {
  readonly aside: readonly SavedAutomaton[];
}

/** The key and name are those of the set on show. */
export const useAutomatonTexts = create<AutomatonTexts>(() => ({
  key: 'automaton',
  name: 'Automaton text',
  aside: [],
}));

function textsOf({ expression, schema, rules, hedges, hedge, queryHedge }: InspectorState) {
  return { expression, schema, rules, hedges, hedge, queryHedge };
}

export function textsOnShow(): SavedAutomaton {
  const { key, name } = useAutomatonTexts.getState();
  return { kind: 'automaton', key, name, texts: textsOf(useInspector.getState()) };
}

/** The set on show, unless it is the one that the app starts with. */
function shown(): SavedAutomaton[] {
  const set = textsOnShow();
  return isSame(set.texts, textsOf(useInspector.getInitialState())) ? [] : [set];
}

export const automatonTexts = (): SavedAutomaton[] => [...shown(), ...useAutomatonTexts.getState().aside];

function show({ key, name, texts }: SavedAutomaton, aside: readonly SavedAutomaton[]): void {
  useAutomatonTexts.setState({ key, name, aside });
  useInspector.setState(texts);
}

/** The sets in some work, the one that was on show first. */
const setsIn = ({ items, open }: Work) =>
  items
    .filter((item) => item.kind === 'automaton')
    .sort((a, b) => Number(b.key === open.automaton) - Number(a.key === open.automaton));

function showChoices({ open }: Work): void {
  useInspector.setState(({ kind, projection }) => ({
    kind: open.inspects ?? kind,
    projection: open.projection ?? projection,
  }));
}

export function restoreAutomatonTexts(work: Work): void {
  const [first, ...aside] = setsIn(work);
  if (first) show(first, aside);
  showChoices(work);
}

/** Returns whether any had to be put aside. */
export function addAutomatonTexts(work: Work): boolean {
  const own = automatonTexts();
  const added = setsIn(work)
    .filter(({ texts }) => !own.some((each) => isSame(each.texts, texts)))
    .map((each) => ({ ...each, key: newKey(), name: unusedName(each.name, own) }));
  const first = shown().length === 0 ? added.shift() : undefined;
  const aside = [...useAutomatonTexts.getState().aside, ...added];
  if (first) {
    show(first, aside);
    showChoices(work);
  } else useAutomatonTexts.setState({ aside });
  return added.length > 0;
}

export function swapAutomatonTexts(chosen: SavedAutomaton): void {
  const [left] = shown();
  show(
    chosen,
    automatonTexts().filter(({ key }) => key !== chosen.key),
  );
  useView.setState({ tab: 'automaton' });
  if (!left) return;
  const run = () =>
    useAutomatonTexts.setState(({ aside }) => ({ aside: aside.filter(({ key }) => key !== left.key) }));
  notify({
    tone: 'info',
    text: `The text that was here is in the Workspace menu, as “${left.name}”.`,
    action: { label: 'Discard it', run },
  });
}

/** Shows a set that came from outside. The user's own is put aside. */
export function takeAutomatonTexts(given: SavedAutomaton): void {
  if (isSame(given.texts, textsOnShow().texts)) return;
  const own = automatonTexts();
  const known = own.find(({ texts }) => isSame(texts, given.texts));
  swapAutomatonTexts(known ?? { ...given, key: newKey(), name: unusedName(given.name, own) });
}
