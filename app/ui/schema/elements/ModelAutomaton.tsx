import { useMemo, useState } from 'react';
import type { ElementFacts } from '../../../engine/analysis/overview/element-facts';
import { counted } from '../../kit/amounts';
import { Empty } from '../../kit/controls';
import { automatonPicture, stateInWords } from './automaton-picture';
import { PictureCanvas } from '../../automaton/graph/PictureCanvas';

export function ModelAutomaton({ facts: { name, content, automaton } }: { readonly facts: ElementFacts }) {
  const [selected, setSelected] = useState<string>();
  const picture = useMemo(() => automaton && automatonPicture(automaton), [automaton]);
  if (content.kind === 'any')
    return (
      <Empty title={`${name} is ANY`}>Its automaton has one state, which reads every declared element.</Empty>
    );
  if (!automaton || !picture)
    return <Empty title="Gave up: this automaton is too large to draw">The diagram is complete.</Empty>;
  return (
    <>
      <PictureCanvas label={`The automaton of ${name}`} {...{ picture, selected }} onSelect={setSelected} />
      <p className="foot dtd-foot" role="status">
        {selected !== undefined && Number(selected) < automaton.finals.length ? (
          stateInWords(automaton, Number(selected))
        ) : (
          <>
            The smallest automaton that reads the children of {name} has{' '}
            {counted(automaton.finals.length, 'state')}. The element may end at a double ring.
            {content.kind === 'mixed' && ' Text may come anywhere.'}
            {automaton.edges.some(({ names }) => names.length === 0) &&
              ' A dotted arrow reads no child.'}{' '}
            Drag to see more; select a state for all its moves.
          </>
        )}
      </p>
    </>
  );
}
