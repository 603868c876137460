import { ChevronLeft, ChevronRight, Wrench } from 'lucide-react';
import { useState } from 'react';
import type { Excerpt } from '../../../engine/analysis/repair/excerpt';
import { applyMend, companionsOf, useMending } from '../../../state/schema/mending';
import { showPlace } from '../../../state/view';
import type { Catalog } from '../../../state/workspace';
import type { MendView, Survey } from '../../../worker/schema/document-doctor';
import { counted } from '../../kit/amounts';
import { Empty, IconButton, Select } from '../../kit/controls';
import { Part } from '../Findings';
import { Unanswered } from '../Unanswered';
import { useWorkerView } from '../../kit/use-worker-view';
import { StopView } from './StopView';

const MARKS = { place: 'mark', deleted: 'del', inserted: 'ins' } as const;

function Listing({ pieces }: Excerpt) {
  return (
    <pre className="listing">
      {pieces.map(({ text, mark }, index) => {
        const Mark = mark && MARKS[mark];
        return Mark ? <Mark key={index}>{text}</Mark> : text;
      })}
    </pre>
  );
}

interface MendProps {
  readonly title: string;
  readonly mend: MendView;
  readonly hasEdits: boolean;
  readonly onApply: (mended: Blob) => void;
}

function MendPart({ title, mend, hasEdits, onApply }: MendProps) {
  const { steps, stepCount, scope, preview, mended } = mend;
  const obstacle = hasEdits ? 'The file has edits that have not been read yet.' : mend.obstacle;
  return (
    <Part
      title={title}
      actions={
        mended &&
        !obstacle && (
          <button className="button outlined" onClick={() => onApply(mended.blob)}>
            <Wrench aria-hidden /> Apply
          </button>
        )
      }
    >
      <ul className="mend-steps">
        {steps.map((step, index) => (
          <li key={index}>{step}</li>
        ))}
        {stepCount > steps.length && <li>… and {counted(stepCount - steps.length, 'more edit')}</li>}
      </ul>
      {preview && <Listing {...preview} />}
      <p className="muted">
        {scope === 'all' && stepCount > 1 && 'No fewer insertions and deletions will do. '}
        {scope === 'near' &&
          'The element has very many children, so this mends only those near the problem. '}
        {obstacle
          ? `It cannot be applied here. ${obstacle}`
          : mended &&
            (mended.left === 0
              ? 'With it, the file is valid.'
              : `It mends ${counted(mended.fewer, 'problem')}, and leaves ${mended.left.toLocaleString('en')} in the file.`)}
      </p>
    </Part>
  );
}

interface StoryProps {
  readonly catalog: Catalog;
  readonly cause: Survey['causes'][number];
  /** Whether the files have changed since the cause was found. */
  readonly isOutdated: boolean;
}

export function ProblemStory({ catalog, cause, isOutdated }: StoryProps) {
  const instance = useMending((mending) => (mending.cause === cause.key ? mending.instance : 0));
  const [isApplying, setApplying] = useState(false);
  const view = useWorkerView(
    'Looking for a mend',
    (service, onProgress) => service.doctor.story(cause.key, instance, companionsOf(catalog), onProgress),
    [cause, instance],
  );
  const { value: story, isStale: isBusy } = view;
  if (cause.listed === 0)
    return <Empty title="These are only counted">Mend the others, and they will be listed.</Empty>;
  if (!story) return <Unanswered work="Looking for a mend" view={view} />;

  const { places, index, problem, nodePath, excerpt, stop, declaration, mends } = story;
  const show = (wanted: number) => useMending.setState({ cause: cause.key, instance: wanted });
  const apply = (mended: Blob) => {
    if (isBusy || isOutdated || isApplying) return;
    setApplying(true);
    void applyMend(catalog.id, problem.path, mended).finally(() => setApplying(false));
  };
  const hasEdits = !isApplying && catalog.pending.some(({ file }) => file.path === problem.path);
  return (
    <section className="pane" aria-label="Problem" aria-busy={isBusy || isApplying}>
      <div className="bar result-bar">
        <IconButton
          icon={ChevronLeft}
          label="Previous problem"
          disabled={index === 0}
          onClick={() => show(index - 1)}
        />
        <Select
          label="Problem of this cause"
          value={index}
          face={`${index + 1} of ${places.length < cause.count ? 'the first ' : ''}${places.length}`}
          options={places.map((place, at) => [at, place])}
          onChange={show}
        />
        <IconButton
          icon={ChevronRight}
          label="Next problem"
          disabled={index === places.length - 1}
          onClick={() => show(index + 1)}
        />
        <code className="muted clip" title={nodePath}>
          {nodePath}
        </code>
        <span className="spacer" />
        <button className="link clip" title="Open in the editor" onClick={() => showPlace(problem)}>
          {places[index]}
        </button>
      </div>
      <div className={`scroll ${isBusy ? 'stale' : ''}`} tabIndex={0}>
        <p className="hint danger">{problem.message}</p>
        {stop && <StopView {...stop} />}
        <div className="story-columns">
          <div>
            {excerpt && (
              <Part title={`Source, from line ${excerpt.line}`}>
                <Listing {...excerpt} />
              </Part>
            )}
            {declaration && (
              <Part title="Declaration">
                <pre className="listing">{declaration}</pre>
              </Part>
            )}
          </div>
          {mends.length > 0 && (
            <div>
              {mends.map((mend, at) => (
                <MendPart
                  key={at}
                  title={at === 0 ? 'Mend' : 'Or else'}
                  mend={mend}
                  hasEdits={hasEdits}
                  onApply={apply}
                />
              ))}
            </div>
          )}
        </div>
      </div>
    </section>
  );
}
