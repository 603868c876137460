import type { Run, Stop } from '../../../engine/analysis/repair/stop';
import { Part } from '../Findings';

const EXPECTED_SHOWN = 40;

const chips = (runs: readonly Run[], className: string) =>
  runs.map(({ name, count }, index) => (
    <code key={index} className={`child-chip ${className}`}>
      {name}
      {count > 1 && ` ×${count.toLocaleString('en')}`}
    </code>
  ));

const more = (count: number) => count > 0 && <span className="muted">{count.toLocaleString('en')} more</span>;

export function StopView({ model, read, earlier, hasRecovered, found, rest, later, expected, mayEnd }: Stop) {
  return (
    <Part title="Where the content automaton stopped">
      <dl className="stop">
        <dt>Children</dt>
        <dd data-testid="children">
          {more(earlier)}
          {chips(read, 'read')}
          <code className="child-chip found" title="It stopped here">
            ✕ {found}
          </code>
          {chips(rest, 'muted')}
          {more(later)}
        </dd>
        <dt>Model</dt>
        <dd>
          <code className="stop-model" data-testid="model">
            {model.map(({ text, mark }, index) =>
              mark ? (
                <span
                  key={index}
                  className={`child-chip ${mark === 'last' ? 'read' : 'next'}`}
                  title={mark === 'last' ? 'Took the last child' : 'Could come next'}
                >
                  {text}
                </span>
              ) : (
                text
              ),
            )}
          </code>
        </dd>
        <dt>Expected</dt>
        <dd data-testid="expected">
          {chips(
            expected.slice(0, EXPECTED_SHOWN).map((name) => ({ name, count: 1 })),
            'next',
          )}
          {more(expected.length - EXPECTED_SHOWN)}
          {mayEnd && <span>{expected.length > 0 && 'or '}the end tag</span>}
        </dd>
      </dl>
      {hasRecovered && (
        <p className="muted">
          An earlier child is out of place too. The automaton went on from every place that could fit.
        </p>
      )}
    </Part>
  );
}
