/**
 * What the values of one attribute of one element type, a column, have in common. A column keeps its values,
 * as one integer for each name, only for as long as they could all be IDs or references.
 */
import { IntList } from '../../tree/int-list';
import { TokenSet } from '../../tree/token-set';
import type { Tree } from '../../tree/tree';
import { allowsWideNames, nameEnd } from './names';
import { ABSENT, PairTable } from './pair-table';

const SPACE = 0x20;
const MOST_CHOICES = 8;

export class Column {
  /** The elements on which it is written. */
  count = 0;
  documents = 0;
  lastDocument = -1;
  /** Every name in every value, while all values are names with spaces between them. */
  names: IntList | undefined = new IntList();
  hasLists = false;
  /** The names that another attribute of the same element has too. */
  echoes = 0;
  /** The different values, while they are single names and few. */
  choices: { readonly bytes: Uint8Array; count: number }[] | undefined = [];
  /** The first value. */
  sample: Uint8Array | undefined;

  constructor(
    readonly element: string,
    readonly name: string,
  ) {}

  /** Leaves no type but CDATA. */
  giveUp(): void {
    this.names = this.choices = undefined;
  }

  countChoice(bytes: Uint8Array, from: number, to: number): void {
    if (!this.choices) return;
    for (const choice of this.choices) {
      if (choice.bytes.length !== to - from) continue;
      let at = from;
      while (at < to && bytes[at] === choice.bytes[at - from]) at++;
      if (at < to) continue;
      choice.count++;
      return;
    }
    if (this.choices.push({ bytes: bytes.subarray(from, to), count: 1 }) > MOST_CHOICES)
      this.choices = undefined;
  }
}

export class Columns {
  readonly all: Column[] = [];
  private readonly indexes = new PairTable();
  /** The names of this document. They are numbered from `firstName`, so no two documents share a number. */
  private table = new TokenSet();
  private document = -1;
  private allowsWideNames = false;
  /** For each name of this document, the element and the column in which it last occurred. */
  private readonly lastElements = new IntList();
  private readonly lastColumns = new IntList();
  private firstName = 0;

  /** The spellings of element types and attributes, by their numbers. */
  constructor(private readonly spellings: readonly string[]) {}

  /** The numbers in the columns are below this. */
  get nameCount(): number {
    return this.firstName + this.table.size;
  }

  beginDocument(tree: Tree): void {
    this.document++;
    this.allowsWideNames = allowsWideNames(tree);
    this.firstName = this.nameCount;
    this.table = new TokenSet();
    this.lastElements.length = this.lastColumns.length = 0;
  }

  indexOf(type: number, attribute: number): number {
    const index = this.indexes.find(type, attribute);
    if (index !== ABSENT) return index;
    this.all.push(new Column(this.spellings[type], this.spellings[attribute]));
    return this.indexes.add(type, attribute);
  }

  addValue(index: number, tree: Tree, element: number, attribute: number): void {
    const column = this.all[index];
    if (!column.names) return;
    const start = tree.start[attribute];
    const bytes = start < 0 ? tree.rewritten : tree.source;
    const from = start < 0 ? ~start : start;
    const to = tree.stop[attribute];
    if (from === to || bytes[to - 1] === SPACE) return column.giveUp();

    for (let at = from; at < to;) {
      const nameStart = at;
      at = nameEnd(bytes, at, to, this.allowsWideNames);
      if (at === nameStart) return column.giveUp();
      column.names.push(this.firstName + this.noteName(this.table.add(bytes, nameStart, at), element, index));
      if (at === to) break;
      column.hasLists = true;
      column.choices = undefined;
      while (bytes[at] === SPACE) at++;
    }
    column.countChoice(bytes, from, to);
    column.sample ??= bytes.subarray(from, to);
    if (column.lastDocument !== this.document) column.documents++;
    column.lastDocument = this.document;
  }

  private noteName(name: number, element: number, column: number): number {
    const { lastElements, lastColumns, all } = this;
    if (name === lastElements.length) {
      lastElements.push(element);
      lastColumns.push(column);
      return name;
    }
    if (lastElements.items[name] === element && lastColumns.items[name] !== column) {
      all[column].echoes++;
      all[lastColumns.items[name]].echoes++;
    }
    lastElements.items[name] = element;
    lastColumns.items[name] = column;
    return name;
  }
}
