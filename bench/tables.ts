/** A form's whole table through `query()` and `csv()`, against libxml2-wasm fetching the same cells. */
import { XmlXPath, type XmlDocument } from 'libxml2-wasm';
import Papa from 'papaparse';
import { query } from '../app/engine';
import { XMARK_TABLES } from './data/forms';
import { largeXMark, load } from './data/specimens';
import { LIBXML2, loadPeer } from './libxml2';
import { agreedTexts, medians, oneByOne } from './measure';
import { ms, table, times, whole, type Report } from './report';

function cellsByPeer(peer: XmlDocument, records: string, fields: readonly string[]): string[][] {
  const columns = fields.map((field) => XmlXPath.compile(field));
  const lines = peer
    .find(records)
    .map((record) => columns.map((column) => record.get(column)?.content ?? ''));
  for (const column of columns) column.dispose();
  return lines;
}

export async function tables(): Promise<Report> {
  const specimen = largeXMark();
  const [documents, peer] = [load(specimen), loadPeer(specimen)];
  const rows = await oneByOne(XMARK_TABLES, async ({ title, form, records, fields }) => {
    const ours = () => [...query(documents, structuredClone(form)).csv()].join('');
    const theirs = () => cellsByPeer(peer, records, fields);
    const [, ...lines] = Papa.parse<string[]>(ours(), { delimiter: ',', skipEmptyLines: true }).data;
    agreedTexts(title, lines.flat(), theirs().flat());
    const [own, other] = await medians(5, [ours, theirs]);
    return [title, whole(lines.length), whole(fields.length), ms(own), ms(other), times(other / own)];
  });
  peer.dispose();
  return {
    targets: [],
    tables: [table([specimen.name, 'Lines', 'Columns', 'ms', 'libxml2, ms', 'Speed'], rows)],
    programs: [LIBXML2],
  };
}
