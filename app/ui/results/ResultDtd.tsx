import { useState } from 'react';
import type { DeclarationComparison } from '../../engine/analysis/compare/declaration';
import type { DeclarationChange, Stretch } from '../../worker/results/dtd-changes';
import type { RunSummary } from '../../worker/results/query-run';
import { Chevron, Empty, SaveButton, Select } from '../kit/controls';
import { download } from '../kit/download';
import { useReply } from '../kit/use-reply';

export function Side({
  stretches,
  mark: Mark,
}: {
  readonly stretches: readonly Stretch[];
  readonly mark: 'del' | 'ins';
}) {
  return (
    <pre>
      {stretches.map(({ text, differs }, index) => (differs ? <Mark key={index}>{text}</Mark> : text))}
    </pre>
  );
}

const RELATIONS: Record<DeclarationComparison['relation'], string> = {
  same: 'Allows the same',
  wider: 'Wider',
  narrower: 'Narrower',
  neither: 'Neither wider nor narrower',
  'gave up': 'Gave up comparing them',
};

function Relation({ relation, onlyFirst, onlySecond }: DeclarationComparison) {
  const only = (side: string, content?: string) =>
    content && (
      <>
        {' '}
        Only the {side} allows <code>{content}</code>.
      </>
    );
  return (
    <p className="dtd-relation muted">
      <strong>{RELATIONS[relation]}.</strong>
      {only('original', onlyFirst)}
      {only('result', onlySecond)}
    </p>
  );
}

interface SectionProps {
  readonly title: string;
  readonly declarations: readonly DeclarationChange[];
  readonly startsOpen: boolean;
}

function Section({ title, declarations, startsOpen }: SectionProps) {
  const [chosen, setOpen] = useState<boolean>();
  const isOpen = chosen ?? startsOpen;
  if (declarations.length === 0) return null;
  return (
    <>
      <button className="dtd-section" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <Chevron isOpen={isOpen} /> {title} <span className="muted">{declarations.length}</span>
      </button>
      {isOpen &&
        declarations.map(({ name, change, comparison, original, result }) => (
          <div key={name} className="dtd-pair" data-element={name}>
            <Side stretches={original} mark="del" />
            <Side stretches={result} mark="ins" />
            {change === 'changed' && comparison && <Relation {...comparison} />}
          </div>
        ))}
    </>
  );
}

export function ResultDtd({ run }: { readonly run: RunSummary }) {
  const [chosen, setChosen] = useState<string>();
  const schema = Math.max(0, run.schemas.indexOf(chosen ?? ''));
  const changes = useReply(
    (service) => (run.schemas.length > 0 ? service.runs.dtdChanges(run.id, schema) : undefined),
    [run, schema],
  );
  if (!run.isForm)
    return <Empty title="Only forms have a result DTD">Go to the Form tab to derive one.</Empty>;
  if (run.schemas.length === 0)
    return <Empty title="No DTD to start from">Drop a document or a DTD on the page.</Empty>;
  if (!changes) return null;

  const those = (wanted: DeclarationChange['change']) =>
    changes.declarations.filter(({ change }) => change === wanted);
  return (
    <>
      <div className="bar result-bar">
        {run.schemas.length > 1 ? (
          <Select label="Source DTD" value={run.schemas[schema]} options={run.schemas} onChange={setChosen} />
        ) : (
          <span className="muted clip">Every result of a valid document obeys it</span>
        )}
        <span className="spacer" />
        <SaveButton disabled={changes.text === ''} onClick={() => download('result.dtd', changes.text)} />
      </div>
      {changes.text === '' && (
        <p className="hint muted">
          This DTD allows none of the shown rows, so a valid document has no result.
        </p>
      )}
      <div className="scroll" tabIndex={0}>
        <div className="dtd-pair dtd-heads caption">
          <span>Original</span>
          <span>Result</span>
        </div>
        <Section title="Changed" declarations={those('changed')} startsOpen />
        <Section title="Added" declarations={those('added')} startsOpen />
        <Section title="Unchanged" declarations={those('same')} startsOpen={those('same').length <= 30} />
        <Section title="Dropped" declarations={those('dropped')} startsOpen={false} />
      </div>
    </>
  );
}
