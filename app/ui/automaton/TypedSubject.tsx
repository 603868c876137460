import { useInspector } from '../../state/automaton/inspector';
import { TextBox } from '../kit/TextBox';
import { useReply } from '../kit/use-reply';
import { isRefusal, type InspectionView } from './use-inspection';

const MARKS = { accepted: '✓', rejected: '✗', 'outside the schema': '–' };

const NOTATION = [
  ['<e>', 'tree'],
  ['e f', 'sequence'],
  ['e + f', 'choice'],
  ['e*', 'repeated'],
  ['e?', 'optional'],
  ['mu z. e', 'recursion'],
  ['eps', 'nothing'],
  ['_', 'any letter'],
  ['any', 'any hedge'],
];

/** An expression or a list of rules, and a list of hedges to try it on. */
export function TypedSubject({ view: { subject, refusal } }: { readonly view: InspectionView }) {
  const settings = useInspector();
  const lines = settings.hedges.split('\n').filter((line) => line.trim() !== '');
  const tried = useReply(
    async ({ inspector }) => ({ lines, verdicts: await inspector.tryHedges(subject, lines) }),
    [subject, settings.hedges],
  );
  const box = (field: 'expression' | 'schema' | 'rules' | 'hedges', label: string, rows: number) => (
    <TextBox
      {...{ label, rows }}
      value={settings[field]}
      problem={refusal?.problem?.file === field ? refusal.problem : undefined}
      onChange={(text) => useInspector.setState({ [field]: text })}
    />
  );

  return (
    <section className="pane" aria-label="Typed subject">
      <div className="scroll typed-subject">
        {settings.kind === 'rules' ? (
          box('rules', 'Rules', 12)
        ) : (
          <>
            {box('expression', 'Expression', 2)}
            <ul className="notation muted" aria-label="Notation">
              {NOTATION.map(([written, meaning]) => (
                <li key={written}>
                  <code>{written}</code> {meaning}
                </li>
              ))}
            </ul>
            {box('schema', 'Schema, if any', 2)}
          </>
        )}
        {box('hedges', 'Hedges to try, one a line', 5)}
        <ul aria-label="Verdicts">
          {!refusal?.problem &&
            tried?.verdicts.map((reply, index) => (
              <li key={index}>
                <button
                  className="verdict"
                  title="Play the run on this hedge"
                  onClick={() => useInspector.setState({ hedge: tried.lines[index], panel: 'run' })}
                >
                  <code className="clip">{tried.lines[index]}</code>
                  {isRefusal(reply) ? (
                    <small className="danger">{reply.problem?.message ?? reply.refused}</small>
                  ) : (
                    <small className={reply.verdict === 'accepted' ? 'selected' : 'muted'}>
                      {MARKS[reply.verdict]} {reply.verdict}
                    </small>
                  )}
                </button>
              </li>
            ))}
        </ul>
      </div>
    </section>
  );
}
