/** A whole automaton as JSON, and as DOT for Graphviz. */
import { Flag, type Rule } from '../theory/downward-automaton';
import type { Machine } from './machine';
import { someOf } from './naming';
import type { State } from '../theory/sha/sha';

const statesOf = ({ size }: Machine) => Array.from({ length: size }, (_, state) => state);

function nameOf(machine: Machine, state: State): string {
  const { place, summary } = machine.meaningOf(state);
  return [place, summary].filter(Boolean).join(': ');
}

export function automatonJson(machine: Machine, projection: string): string {
  const states = statesOf(machine).map((id) => ({
    id,
    name: nameOf(machine, id),
    final: machine.isFinal(id),
    ...Object.fromEntries(
      Object.entries(Flag).map(([flag, bit]) => [flag, (machine.flagsOf(id) & bit) !== 0]),
    ),
  }));
  const rules = statesOf(machine).flatMap((state) =>
    machine
      .rulesOf(state)
      .map((rule) =>
        rule.kind === 'letter' ? { ...rule, names: machine.namesOf(state, rule.letter, false) } : rule,
      ),
  );
  const lines = (items: readonly object[]) =>
    `[${items.map((item) => `\n    ${JSON.stringify(item)}`).join(',')}\n  ]`;
  const head = JSON.stringify({
    version: 1,
    projection,
    initial: machine.initial,
    treeInitial: machine.treeInitial,
  });
  return `{\n  ${head.slice(1, -1)},\n  "states": ${lines(states)},\n  "rules": ${lines(rules)}\n}\n`;
}

/** All the rules of one kind between two states. */
export interface Edge {
  readonly kind: Rule['kind'];
  readonly from: State;
  readonly to: State;
  readonly rules: readonly Rule[];
}

export function edgesOf(rules: readonly Rule[]): Edge[] {
  const edges = new Map<string, Edge & { rules: Rule[] }>();
  for (const rule of rules) {
    const { kind, from, to } = rule;
    if (!edges.get(`${kind} ${from} ${to}`)?.rules.push(rule))
      edges.set(`${kind} ${from} ${to}`, { kind, from, to, rules: [rule] });
  }
  return [...edges.values()];
}

/** Lists at most `most` symbols; 1 asks for the briefest label. */
export function edgeLabel(machine: Machine, { kind, from, rules }: Edge, most: number): string {
  if (kind === 'opening') return '⟨⟩';
  const symbols = rules.flatMap((rule) =>
    rule.kind === 'letter'
      ? machine.namesOf(from, rule.letter, most === 1)
      : rule.kind === 'apply'
        ? String(rule.treeState)
        : [],
  );
  const fits = symbols.length <= Math.max(most, symbols.join().length < 12 ? 4 : 2);
  if (kind === 'apply') return `@${someOf(symbols, fits ? Infinity : most)}`;
  return fits
    ? symbols.join(', ')
    : `${symbols.length} ${machine.flagsOf(from) & Flag.testing ? 'outcomes' : 'names'}`;
}

const quoted = (text: string) =>
  `"${text
    .replace(/["\\]/g, '\\$&')
    .replace(/&/g, '&amp;')
    .replace(/\r\n?|\n/g, '\\n')}"`;

const EDGE_STYLES = {
  letter: '',
  opening: ', style=dotted',
  apply: ', style=dashed, color="#3d5fb8", fontcolor="#3d5fb8"',
};

export function automatonDot(machine: Machine): string {
  const lines = ['rankdir=LR', 'node [shape=box, style=rounded]'];
  for (const state of statesOf(machine)) {
    const flags = machine.flagsOf(state);
    const mark = flags & Flag.selecting ? '✓ ' : flags & Flag.rejecting ? '✗ ' : '';
    const projection =
      flags & Flag.projection ? ', shape=hexagon, style=filled, fillcolor="#ffe3c4", color="#d9690a"' : '';
    lines.push(
      `${state} [label=${quoted(`${state}\n${mark}${nameOf(machine, state)}`.trim())}${projection}${machine.isFinal(state) ? ', peripheries=2' : ''}]`,
    );
    for (const edge of edgesOf(machine.rulesOf(state))) {
      if (edge.kind === 'opening' && machine.treeInitial.length > 0) continue;
      lines.push(
        `${state} -> ${edge.to} [label=${quoted(edgeLabel(machine, edge, 40))}${EDGE_STYLES[edge.kind]}]`,
      );
    }
  }
  for (const [name, label, states] of [
    ['start', '', machine.initial],
    ['tree', '⟨⟩', machine.treeInitial],
  ] as const) {
    for (const state of states)
      lines.push(
        `${name}${state} [shape=none, label="${label}", width=0]`,
        `${name}${state} -> ${state} [color=gray]`,
      );
  }
  return `digraph automaton {\n${lines.map((line) => `  ${line};\n`).join('')}}\n`;
}
