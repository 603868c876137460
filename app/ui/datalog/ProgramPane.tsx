import { useMemo, useState } from 'react';
import type { ProgramView, RuleView } from '../../worker/datalog/datalog-views';
import { Editor } from '../editor/Editor';
import { counted } from '../kit/amounts';
import './datalog.css';

/** Comments line up, unless a rule is longer than this. */
const WIDEST_RULE = 48;

const covers = ({ spans }: RuleView, offset: number) =>
  spans.some(([from, to]) => from <= offset && offset < to);
const lengthOf = ({ spans }: RuleView) => spans.reduce((sum, [from, to]) => sum + to - from, 0);

function programText({ rules, omitted }: ProgramView): string {
  const width = Math.min(WIDEST_RULE, Math.max(0, ...rules.map(({ text }) => text.length)));
  const lines = rules.map(({ text, fired }) => `${text.padEnd(width)}  % ${fired.toLocaleString('en')}×`);
  return [...lines, ...(omitted > 0 ? [`% and ${counted(omitted, 'more rule')}`] : [])].join('\n');
}

/** The query as the compiler got it, and its rules. Choosing in either marks the other. */
export function ProgramPane({ program }: { readonly program: ProgramView }) {
  const { query, rules } = program;
  const [choice, setChoice] = useState<{ readonly query: string; readonly lines: readonly number[] }>();
  const lines = choice?.query === query ? choice.lines : undefined;
  const text = useMemo(() => programText(program), [program]);
  const cuts = useMemo(
    () =>
      [...new Set([0, query.length, ...rules.flatMap(({ spans }) => spans.flat())])].sort((a, b) => a - b),
    [query, rules],
  );
  const chosen = (lines ?? []).flatMap((line) => rules.at(line - 1) ?? []);

  const choosePart = (offset: number) => {
    const least = Math.min(...rules.filter((rule) => covers(rule, offset)).map(lengthOf));
    setChoice({
      query,
      lines: rules.flatMap((rule, at) => (covers(rule, offset) && lengthOf(rule) === least ? at + 1 : [])),
    });
  };

  return (
    <section className="pane" aria-label="Program">
      <p className="compiled-query mono" tabIndex={0} aria-label="The query, as it was compiled">
        {cuts.slice(0, -1).map((from, at) => {
          const Piece = chosen.some((rule) => covers(rule, from)) ? 'mark' : 'span';
          return (
            <Piece key={from} onClick={() => choosePart(from)}>
              {query.slice(from, cuts[at + 1])}
            </Piece>
          );
        })}
      </p>
      <Editor
        label="Datalog program"
        language="datalog"
        text={text}
        markedLines={lines}
        onLine={(line) => setChoice({ query, lines: [line] })}
      />
      <p className="hint muted">
        Choose a rule, or a part of the query. After <code>%</code> is how often it fired.
      </p>
    </section>
  );
}
