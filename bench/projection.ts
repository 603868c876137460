/** What `query()` reads and skips of XMark, for the 22 queries of "Complete Subhedge Projection for Stepwise Hedge Automata". */
import { query } from '../app/engine';
import { load, xmark, xpathMark } from './data/specimens';
import { agreed } from './measure';
import { atMost, percent, table, whole, type Report } from './report';

const MOST_READ: Record<string, number> = {
  A1: 0.1,
  A2: 0.13,
  A3: 0.13,
  A4: 0.1,
  A5: 0.11,
  A8: 0.11,
  A1_2: 0.03,
};

export async function projection(): Promise<Report> {
  const documents = load(xmark());
  const results = xpathMark().map(({ id, xpath, answers }) => {
    const { stats } = query(documents, { xpath }, { projection: 'congruence' });
    const read = stats.elementsRead / stats.elements;
    const counts = [agreed(id, stats.answers, answers), stats.states].map(whole);
    return {
      id,
      read,
      cells: [id, `\`${xpath}\``, ...counts, percent(read), percent(stats.bytesSkipped / stats.bytes)],
    };
  });
  return {
    targets: results.flatMap(({ id, read }) =>
      id in MOST_READ ? atMost(`Elements read by ${id}`, read, MOST_READ[id], percent) : [],
    ),
    tables: [
      table(
        ['Name', 'Query', 'Answers', 'States', 'Elements read', 'Bytes skipped'],
        results.map(({ cells }) => cells),
      ),
    ],
  };
}
