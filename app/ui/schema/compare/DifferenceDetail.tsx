import type { ComparisonView, Direction } from '../../../worker/schema/dtd-comparer';
import { counted } from '../../kit/amounts';
import { CopyButton } from '../../kit/CopyButton';
import { SaveButton } from '../../kit/controls';
import { download } from '../../kit/download';
import { useReply } from '../../kit/use-reply';
import { Side } from '../../results/ResultDtd';
import { Part } from '../Findings';

const LINES_SHOWN = 400;

interface DetailProps {
  readonly comparison: ComparisonView;
  readonly direction: Direction;
  readonly index: number;
}

export function DifferenceDetail({ comparison, direction, index }: DetailProps) {
  const view = useReply(
    (service) => service.comparer.difference(comparison.id, direction, index),
    [comparison, direction, index],
  );
  if (!view) return null;
  const { example, declarations } = view;
  const [valid, invalid] = direction === 'forward' ? ['old', 'new'] : ['new', 'old'];
  const lines = typeof example === 'string' ? [] : example.xml.trimEnd().split('\n');
  return (
    <div className="pane">
      <div className="scroll" tabIndex={0}>
        {typeof example === 'string' ? (
          <p className="hint">Gave up on a document for this difference: {example}.</p>
        ) : (
          <Part
            title={example.isSmallest ? 'A smallest document that shows it' : 'A document that shows it'}
            actions={
              <>
                <CopyButton text={example.xml} label="Copy" />
                <SaveButton onClick={() => download('counter-example.xml', example.xml)}>
                  Save the document
                </SaveButton>
              </>
            }
          >
            <pre className="listing" data-testid="counter-example">
              {/* The first line is the XML declaration. */}
              {lines.slice(1, LINES_SHOWN).map((line, at) =>
                example.problems.some((problem) => problem.line === at + 2) ? (
                  <mark key={at}>
                    {line}
                    {'\n'}
                  </mark>
                ) : (
                  `${line}\n`
                ),
              )}
              {lines.length > LINES_SHOWN && '… Save it to see the rest.'}
            </pre>
            <p className="muted">
              {counted(example.elements, 'element')}. The validator accepts it under the {valid} DTD. Under
              the {invalid} one it says:
            </p>
            {[...new Set(example.problems.map(({ message }) => message))].map((message) => (
              <p key={message} className="danger">
                {message}
              </p>
            ))}
          </Part>
        )}
        <div className="dtd-pair caption">
          <span>Old</span>
          <span>New</span>
        </div>
        <div className="dtd-pair">
          <Side stretches={declarations.original} mark="del" />
          <Side stretches={declarations.result} mark="ins" />
        </div>
      </div>
    </div>
  );
}
