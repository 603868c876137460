import { CircleCheck, CircleHelp, CircleX, Info } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { ComparisonView, Direction, InclusionView } from '../../../worker/schema/dtd-comparer';
import { counted } from '../../kit/amounts';
import { Split } from '../../kit/Split';
import { PickList, Part } from '../Findings';
import { DifferenceDetail } from './DifferenceDetail';

const WORDS = {
  forward: {
    included: [CircleCheck, 'good', 'Safe: every old document stays valid'],
    'not included': [CircleX, 'danger', 'Not safe: some old documents break'],
    'gave up': [CircleHelp, 'muted', 'Gave up on whether old documents stay valid'],
  },
  backward: {
    included: [CircleCheck, 'muted', 'The new DTD allows nothing new'],
    'not included': [Info, 'muted', 'The new DTD allows documents that the old does not'],
    'gave up': [CircleHelp, 'muted', 'Gave up on whether the new DTD allows more'],
  },
} as const;

const MOST_LISTED = 2000;

function summaryOf({ differences, hasDocuments }: InclusionView, root: string): string {
  if (!hasDocuments) return `no document with the root <${root}> is valid`;
  return differences.length > 0 ? counted(differences.length, 'difference') : '';
}

interface VerdictsProps {
  readonly comparison: ComparisonView;
  readonly isNarrow: boolean;
  /** What stands between the verdicts and their differences. */
  readonly children?: ReactNode;
}

export function Verdicts({ comparison, isNarrow, children }: VerdictsProps) {
  const [chosen, setChosen] = useState<Direction>();
  const [message, setMessage] = useState<string>();
  const { forward, backward, remarks, root } = comparison;
  const direction =
    chosen ?? (forward.verdict === 'included' && backward.verdict !== 'included' ? 'backward' : 'forward');
  const { differences, undecided } = comparison[direction];
  const selected = Math.max(
    0,
    differences.findIndex((difference) => difference.message === message),
  );

  const notes = (title: string, lines: readonly string[]) =>
    lines.length > 0 && (
      <Part title={title}>
        {lines.slice(0, MOST_LISTED).map((line, index) => (
          <p key={index}>{line}</p>
        ))}
      </Part>
    );
  const list = (
    <div className="pane">
      <div className="scroll" tabIndex={0}>
        {notes('Not decided', undecided)}
        {differences.length > 0 && (
          <PickList
            label="Differences"
            selected={selected}
            onSelect={(index) => setMessage(differences[index].message)}
            rows={differences.slice(0, MOST_LISTED).map(({ element, message }) => (
              <>
                <code className="difference-element clip" title={element}>
                  {element}
                </code>
                <span>{message}</span>
              </>
            ))}
          />
        )}
        {differences.length > MOST_LISTED && (
          <p className="hint muted">Those with the {MOST_LISTED} smallest documents are listed.</p>
        )}
        {notes('Remarks', remarks)}
        {forward.verdict === 'included' && backward.verdict === 'included' && (
          <p className="compare-same muted">
            The two DTDs allow the same documents with the root &lt;{root}&gt;.
          </p>
        )}
      </div>
    </div>
  );

  return (
    <>
      <div className="verdicts" role="group" aria-label="Verdicts" aria-live="polite">
        {(['forward', 'backward'] as const).map((each) => {
          const [Icon, tone, words] = WORDS[each][comparison[each].verdict];
          return (
            <button
              key={each}
              className="pickable"
              aria-pressed={each === direction}
              data-testid={each}
              onClick={() => setChosen(each)}
            >
              <Icon aria-hidden className={tone} />
              <strong>{words}</strong>
              <span className="muted">{summaryOf(comparison[each], root)}</span>
            </button>
          );
        })}
      </div>
      {children}
      {differences.length === 0 ? (
        list
      ) : (
        <Split
          key={String(isNarrow)}
          isVertical={isNarrow}
          shares={isNarrow ? [28, 72] : [46, 54]}
          least={isNarrow ? [60, 120] : [260, 320]}
        >
          {list}
          <DifferenceDetail {...{ comparison, direction }} index={selected} />
        </Split>
      )}
    </>
  );
}
