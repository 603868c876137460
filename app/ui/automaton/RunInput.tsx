import { useInspector } from '../../state/automaton/inspector';
import { useResults } from '../../state/results/results';
import type { Refusal } from '../../worker/inspector/inspector';
import { Select } from '../kit/controls';
import { TextBox } from '../kit/TextBox';

/** What to run on: an open document, or a typed hedge. */
export function RunInput({
  refusal,
  isCompared,
}: {
  readonly refusal?: Refusal;
  readonly isCompared?: boolean;
}) {
  const { kind, input, hedge, queryHedge } = useInspector();
  const documents = useResults(({ run }) => run?.documents) ?? [];
  const isQuery = kind === 'query';
  // A comparison is over all the open documents.
  const choices = isCompared
    ? [[0, 'the open documents'] as const]
    : documents.map((name, index) => [index, name] as const);
  return (
    <div className="run-input">
      {isQuery && (
        <div>
          <span className="muted">Run on</span>
          <Select
            label="Input"
            value={input === 'hedge' || (!isCompared && input < documents.length) ? input : 0}
            options={[...choices, ['hedge', 'a typed hedge']]}
            onChange={(chosen) => useInspector.setState({ input: chosen })}
          />
        </div>
      )}
      {(!isQuery || input === 'hedge') && (
        <TextBox
          label="Hedge"
          rows={2}
          placeholder={isQuery ? '<name <@attribute value> <child some text>>' : '<a <b> c>'}
          value={isQuery ? queryHedge : hedge}
          problem={refusal?.problem?.file === 'hedge' ? refusal.problem : undefined}
          onChange={(text) => useInspector.setState(isQuery ? { queryHedge: text } : { hedge: text })}
        />
      )}
    </div>
  );
}
