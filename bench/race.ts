/** `query()` against libxml2-wasm on a loaded document. Each call of either side starts from the text of the query. */
import { query, type Form } from '../app/engine';
import { load, type Specimen } from './data/specimens';
import { loadPeer } from './libxml2';
import { agreed, agreedTexts, geometricMean, inTurns, medians, oneByOne, timed } from './measure';
import { ms, table, times, whole } from './report';

export interface Entry {
  readonly id?: string;
  readonly xpath: string;
  /** What Hedgerow is asked, if not the XPath. */
  readonly form?: Form;
}

export async function raceOn(specimen: Specimen, entries: readonly Entry[] = specimen.queries) {
  const [documents, peer] = [load(specimen), loadPeer(specimen)];
  const rounds = specimen.bytes.length > 50e6 ? 5 : 15;
  const races = entries.map(({ id, xpath, form }) => {
    const ask = (loaded = documents) => query(loaded, form ? structuredClone(form) : { xpath });
    return {
      title: id ?? `\`${xpath}\``,
      ask,
      // Both build the set of nodes and give its size; neither makes an object for each answer.
      counts: [() => ask().stats.answers, () => peer.eval(`count(${xpath})`)] as const,
      texts: [
        () => ask().documents.flatMap((result) => Array.from(result.answers(), ({ value }) => value)),
        () => peer.find(xpath).map(({ content }) => content),
      ],
    };
  });
  // Otherwise the first query would be timed in colder code than the last.
  await medians(
    rounds / 5,
    races.flatMap(({ counts }) => counts),
  );

  const results = await oneByOne(races, async ({ title, counts: [ours, theirs], ...rest }) => {
    const answers = agreed(title, ours(), theirs());
    const [own, other] = await medians(rounds, [ours, theirs]);
    return { ...rest, title, answers, own, other };
  });
  // These leave much garbage, so they come after all the short runs.
  const lines = await oneByOne(results, async ({ title, answers, own, other, ask, texts }) => {
    agreedTexts(title, texts[0](), texts[1]());
    const [ownTexts, otherTexts] = await medians(3, texts, 0);
    const onFresh = (fresh = load(specimen)) => timed(() => ask(fresh));
    const [first] = await inTurns(3, [onFresh], 0);
    return {
      cells: [title, whole(answers), ms(first), ms(own), ms(other)],
      speeds: [other / own, other / first, otherTexts / ownTexts],
    };
  });
  peer.dispose();

  const means = [0, 1, 2].map((column) => geometricMean(lines.map(({ speeds }) => speeds[column])));
  const head = [
    specimen.name,
    'Answers',
    'First, ms',
    'Again, ms',
    'libxml2, ms',
    'Speed',
    'Speed, first',
    'Speed, with texts',
  ];
  const rows = lines.map(({ cells, speeds }) => [...cells, ...speeds.map(times)]);
  return {
    name: specimen.name,
    ratios: lines.map(({ speeds }) => speeds[0]),
    mean: means[0],
    firstMean: means[1],
    table: table(head, [...rows, ['Geometric mean', '', '', '', '', ...means.map(times)]]),
  };
}
