/** The rows of a delimited file, as spreadsheets save it: in any of their encodings, with any of their separators. */
import Papa from 'papaparse';
import { InputError, problemIn, type Problem } from '../../problem';
import type { SourceFile } from '../source/files';
import { inMegabytes } from '../source/limits';
import { toUtf8 } from '../source/text';
import { DELIMITERS, headerOf } from './columns';

/** The file is held as one string. */
const MOST_BYTES = 400_000_000;
/** A title or a comment may stand above the header, in so many rows. */
const MOST_TITLES = 10;

const decoder = new TextDecoder('utf-8', { fatal: true });

/** Without the empty cells at its end, which a spreadsheet writes up to its widest row. */
function trimmed(row: readonly string[]): string[] {
  const cells = row.map((cell) => cell.trim());
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

export class Rows {
  readonly warnings: Problem[] = [];
  /** How many rows stand above the header; -1 if there is none. */
  readonly titles: number = -1;
  private readonly text: string;
  private readonly delimiter: string;
  private offset = 0;

  constructor(private readonly file: SourceFile) {
    const text = this.decoded(file).replace(/\r\n?/g, '\n');
    const declared = /^"?sep=(.)"?\n/i.exec(text);
    // The line stays, empty, so that the others keep their numbers.
    this.text = declared ? text.slice(declared[0].length - 1) : text;
    const head = this.text.slice(0, 1 << 16);
    const previews = (declared ? [declared[1]] : [...DELIMITERS, ' ']).map((delimiter) => {
      const rows = Papa.parse<string[]>(head, { delimiter, newline: '\n' }).data.map(trimmed);
      return { delimiter, rows: rows.filter(({ length }) => length > 0).slice(0, MOST_TITLES + 1) };
    });
    const headed = previews.find(({ rows }) => rows.some(headerOf));
    const split = previews.find(
      ({ rows }) => (rows.find(([first]) => !/^[#%]/.test(first))?.length ?? 0) > 1,
    );
    this.delimiter = (headed ?? split ?? previews[0]).delimiter;
    this.titles = headed?.rows.findIndex(headerOf) ?? -1;
  }

  /** At the row that is being read. */
  problem(message: string): Problem {
    return problemIn(this.text, this.offset, this.file.path, message);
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
        const cells = trimmed(data);
        if (cells.length > 0) take(cells);
        this.offset = meta.cursor;
      },
    });
  }

  private decoded(file: SourceFile): string {
    const place = { file: file.path, line: 1, column: 1 };
    const { utf8, failure } = toUtf8(
      file,
      MOST_BYTES,
      `An edge list may have at most ${inMegabytes(MOST_BYTES)}.`,
    );
    if (failure !== undefined) throw new InputError({ ...place, message: failure });
    try {
      return decoder.decode(utf8);
    } catch {
      if (file.encoding)
        throw new InputError({
          ...place,
          message: `The file is not in ${file.encoding}. Choose its encoding.`,
        });
      this.warnings.push({ ...place, message: 'The file is not UTF-8, and was read as Windows-1252.' });
      return this.decoded({ ...file, encoding: 'windows-1252' });
    }
  }
}
