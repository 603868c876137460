/** The rows of a delimited file, as spreadsheets save it: in any of their encodings, with any of their separators. */
import Papa from 'papaparse';
import { InputError, problemIn, worded, type Problem } from '../../problem';
import { badBytes } from '../source/encoding';
import type { SourceFile } from '../source/files';
import { inMegabytes } from '../source/limits';
import { findBadBytes, toUtf8, withLineFeeds } from '../source/text';
import { DELIMITERS } from './columns';
import { isMarked, openingOf, type Opening } from './opening';

/** The file is held as one string. */
const MOST_BYTES = 400_000_000;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Without the empty cells at its end, which a spreadsheet writes up to its widest row. Several spaces are one separator. */
function trimmed(row: readonly string[], delimiter: string): string[] {
  const cells = (delimiter === ' ' ? row.filter(Boolean) : row).map((cell) => cell.trim());
  while (cells.at(-1) === '') cells.pop();
  if (delimiter === ' ' && cells.length > 1 && /^[#%]+$/.test(cells[0]))
    cells.unshift(cells.splice(0, 2).join(' '));
  return cells;
}

/** Without the spaces around quoted cells. The parser sees a quote only at the very start of a cell. */
function tightened(text: string, delimiter: string): string {
  if (delimiter === ' ' || !/ "|" /.test(text)) return text;
  const separator = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(new RegExp(`(^|[\\n${separator}]) *("[^"]*(?:""[^"]*)*") *`, 'g'), '$1$2');
}

function previewOf(head: string, delimiter: string) {
  const rows = Papa.parse<string[]>(tightened(head, delimiter), { delimiter, newline: '\n' })
    .data.map((row) => trimmed(row, delimiter))
    .filter(({ length }) => length > 0);
  const first = rows.find((cells) => !isMarked(cells)) ?? rows.at(-1);
  return { delimiter, opening: openingOf(rows), splits: first !== undefined && first.length > 1 };
}

export class Rows {
  readonly warnings: Problem[] = [];
  readonly opening: Opening;
  readonly delimiter: string;
  /** Whether an empty row stands above the one that is being read. */
  followsGap = false;
  private readonly text: string;
  private offset = 0;

  constructor(private readonly file: SourceFile) {
    const whole = withLineFeeds(this.decoded(file));
    const declared = /^"?sep=(.)"?\n/i.exec(whole);
    // The line stays, empty, so that the others keep their numbers.
    const text = declared ? whole.slice(declared[0].length - 1) : whole;
    const previews = (declared ? [declared[1]] : [...DELIMITERS, ' ']).map((delimiter) =>
      previewOf(text.slice(0, 1 << 16), delimiter),
    );
    // Split at its spaces, any cell with "from" and "to" in it would pass for a header.
    const headed = previews.find(({ delimiter, opening }) => delimiter !== ' ' && opening.hasHeader);
    ({ delimiter: this.delimiter, opening: this.opening } =
      headed ??
      previews.find(({ splits }) => splits) ??
      previews.find(({ opening }) => opening.hasHeader) ??
      previews[0]);
    this.text = tightened(text, this.delimiter);
  }

  /** Each warning is given once, at the first row that calls for it. */
  warn(message: string): void {
    if (!this.warnings.some((given) => given.message === message)) this.warnings.push(this.problem(message));
  }

  fail(message: string): never {
    throw new InputError(this.problem(message));
  }

  /** Leaves out the rows that are empty. */
  forEach(take: (cells: string[]) => void): void {
    Papa.parse<string[]>(this.text, {
      delimiter: this.delimiter,
      newline: '\n',
      fastMode: false,
      step: ({ data, errors, meta }) => {
        if (errors.length > 0)
          this.fail('A quoted cell in this row is not closed where it should be. Inside one, write " twice.');
        const cells = trimmed(data, this.delimiter);
        if (cells.length > 0) take(cells);
        this.followsGap = cells.length === 0;
        this.offset = meta.cursor;
      },
    });
  }

  /** At the row that is being read. */
  private problem(message: string): Problem {
    return problemIn(this.text, this.offset, this.file.path, message);
  }

  private decoded(file: SourceFile): string {
    const place = { file: file.path, line: 1, column: 1 };
    const { utf8, encoding, failure } = toUtf8(
      file,
      MOST_BYTES,
      `An edge list may have at most ${inMegabytes(MOST_BYTES)}.`,
    );
    if (failure !== undefined) throw new InputError({ ...place, message: failure });
    const text = decoder.decode(utf8);
    const bad = findBadBytes(text, utf8);
    // A file that was converted may have a second byte-order mark.
    if (bad < 0) return text.replace(/^\uFEFF/, '');
    if (encoding.toldBy === 'user')
      throw new InputError({ ...place, ...worded({ code: 'wrong-choice', encoding: file.encoding }) });
    if (encoding.toldBy !== 'default')
      throw new InputError(problemIn(text, bad, file.path, badBytes(encoding)));
    const finding = 'The file is not UTF-8, and was read as Windows-1252.';
    this.warnings.push({ ...place, ...worded({ code: 'doubtful-encoding', finding }) });
    return this.decoded({ ...file, encoding: 'windows-1252' });
  }
}
