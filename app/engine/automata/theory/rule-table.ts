import { ints, widened } from './ints';

export const NO_RULE = -1;

const HEADER = 2;

/**
 * A partial function from a state and a symbol to a state. A dense table would need states × symbols cells,
 * and apply rules take states as symbols. So each state has a small open hash table of its own, all in one
 * array: the rules of a state lie together, and a state that is passed once costs a few cells.
 */
export class RuleTable {
  /** For each state, where its table starts. Those without rules share the empty table at 0. */
  private tables = ints(64);
  /** A table is its slot mask and its count, then slots of a symbol plus one (0 if free) and a target. */
  private cells = ints(1024);
  private used = HEADER + 2;

  get(state: number, symbol: number): number {
    if (state >= this.tables.length) return NO_RULE;
    const { cells } = this;
    const table = this.tables[state];
    const mask = cells[table];
    for (let probe = 0; probe <= mask; probe++) {
      const cell = table + HEADER + 2 * ((symbol + probe) & mask);
      if (cells[cell] === symbol + 1) return cells[cell + 1];
      if (cells[cell] === 0) break;
    }
    return NO_RULE;
  }

  /** Adds a rule that is not there yet. */
  add(state: number, symbol: number, target: number): void {
    if (state >= this.tables.length) this.tables = widened(this.tables, state + 1);
    const old = this.tables[state];
    const slots = this.cells[old] + 1;
    if (old === 0) {
      this.tables[state] = this.allocate(1);
    } else if (2 * this.cells[old + 1] >= slots) {
      const table = (this.tables[state] = this.allocate(4 * slots));
      for (let cell = old + HEADER; cell < old + HEADER + 2 * slots; cell += 2) {
        if (this.cells[cell] !== 0) this.place(table, this.cells[cell] - 1, this.cells[cell + 1]);
      }
    }
    this.place(this.tables[state], symbol, target);
  }

  /** The symbols and targets of one state's rules, by symbol. */
  rulesOf(state: number): [symbol: number, target: number][] {
    const table = this.tables[state] ?? 0;
    const rules: [number, number][] = [];
    for (let slot = 0; slot <= this.cells[table]; slot++) {
      const cell = table + HEADER + 2 * slot;
      if (this.cells[cell] !== 0) rules.push([this.cells[cell] - 1, this.cells[cell + 1]]);
    }
    return rules.sort((a, b) => a[0] - b[0]);
  }

  countOf(state: number): number {
    return this.cells[(this.tables[state] ?? 0) + 1];
  }

  private allocate(slots: number): number {
    const table = this.used;
    this.used += HEADER + 2 * slots;
    if (this.used > this.cells.length) this.cells = widened(this.cells, this.used);
    this.cells[table] = slots - 1;
    return table;
  }

  private place(table: number, symbol: number, target: number): void {
    const { cells } = this;
    const mask = cells[table];
    let slot = symbol & mask;
    while (cells[table + HEADER + 2 * slot] !== 0) slot = (slot + 1) & mask;
    cells[table + HEADER + 2 * slot] = symbol + 1;
    cells[table + HEADER + 2 * slot + 1] = target;
    cells[table + 1]++;
  }
}
