/** The drawing as a LaTeX document with one TikZ picture. States stand where they do on screen. */
import type { Drawing } from './draw';
import type { Point } from './layout/geometry';
import { loopLevel } from './shapes';

const SPELLINGS: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '⟨': '$\\langle$',
  '⟩': '$\\rangle$',
  '✓': '$\\checkmark$',
  '✗': '$\\times$',
  '≤': '$\\leq$',
  '≥': '$\\geq$',
  '≠': '$\\neq$',
  '↪': '$\\hookrightarrow$',
  Π: '$\\Pi$',
};

// The braces keep a bracket at the start of a line from being read as an option.
const escaped = (text: string) =>
  `{${text.replace(/\s+/g, ' ').replace(/./gu, (sign) => SPELLINGS[sign] ?? ('#$%&_{}'.includes(sign) ? `\\${sign}` : sign))}}`;

const at = ({ x, y }: Point) => `(${x.toFixed(0)},${y.toFixed(0)})`;

const PREAMBLE = String.raw`\documentclass[tikz,border=6pt]{standalone}
\usepackage[T1]{fontenc}
\usepackage{amssymb}
\usetikzlibrary{arrows.meta,backgrounds,fit,shapes.misc}
\begin{document}
\begin{tikzpicture}[x=0.8pt, y=-0.8pt, font=\footnotesize, >=Stealth,
  state/.style={draw, fill=white, rounded corners=8pt, minimum size=18pt, align=left},
  projection/.style={chamfered rectangle, chamfered rectangle xsep=3pt, chamfered rectangle ysep=3pt, inner sep=1pt,
    sharp corners, draw=orange!85!black, fill=orange!25},
  final/.style={double, double distance=1.5pt},
  title/.style={anchor=south west, inner xsep=0pt, font=\footnotesize\ttfamily},
  place/.style={fill=black!5, rounded corners, inner sep=5pt},
  letter/.style={->, rounded corners=6pt}, opening/.style={letter, dotted, thick, gray},
  apply/.style={letter, dashed, blue!70!black}, symbol/.style={fill=white, inner sep=1pt}]`;

export function tikzOf({ states, edges, groups }: Drawing): string {
  const nodeOf = (placed: Drawing['states'][number]) => `s${states.indexOf(placed)}`;
  const lines = states.flatMap((placed) => {
    const { state, lines: words, entry, loops } = placed;
    const name = nodeOf(placed);
    const style = ['state', state.isProjection && 'projection', state.isFinal && 'final']
      .filter(Boolean)
      .join(', ');
    return [
      `\\node[${style}] (${name}) at ${at(placed)} {\\textbf{${state.id}} ${words.map(escaped).join('\\\\')}};`,
      ...(entry === undefined
        ? []
        : [`\\draw[<-, gray] (${name}.west) -- ++(-20,0) node[left] ${escaped(entry)};`]),
      ...loops.map(({ kind, label }, index) => {
        const y = loopLevel(index, loops.length);
        return `\\draw[${kind}, sharp corners] (${name}.east) ++(0,${y / 2 - 4}) .. controls +(22,${y / 2 - 10}) and +(22,${y / 2 + 10}) .. node[right] ${escaped(label)} ++(0,8);`;
      }),
    ];
  });
  for (const { kind, ends, bends } of edges)
    lines.push(
      `\\draw[${kind}] ${[`(${nodeOf(ends[0])})`, ...bends.map(at), `(${nodeOf(ends[1])})`].join(' -- ')};`,
    );
  for (const { label, spot } of edges)
    if (label) lines.push(`\\node[symbol] at ${at(spot)} ${escaped(label)};`);
  groups.forEach((title, group) => {
    const members = states.filter((placed) => placed.group === group).map((placed) => `(${nodeOf(placed)})`);
    if (title)
      lines.push(
        `\\scoped[on background layer] \\node[place, fit=${members.join('')}] (g${group}) {} (g${group}.north west) node[title] ${escaped(title)};`,
      );
  });
  return `${PREAMBLE}\n${lines.map((line) => `  ${line}\n`).join('')}\\end{tikzpicture}\n\\end{document}\n`;
}
