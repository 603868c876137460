import { useEffect, useMemo, useState } from 'react';
import type { Refusal } from '../../worker/inspector/inspector';
import type { StageId, Subject } from '../../worker/inspector/subject';
import { useReply } from '../kit/use-reply';

interface Options {
  readonly firstStage?: StageId;
  readonly document?: number;
  readonly isPlayed: boolean;
}

export const isRefusal = (reply: object | undefined): reply is Refusal =>
  reply !== undefined && 'refused' in reply;

/** A reply that is a refusal leaves the last good one on show. */
export function useLastGood<Reply extends object>(
  reply: Reply | Refusal | undefined,
): [Reply | undefined, Refusal | undefined] {
  const [good, setGood] = useState<Reply>();
  if (reply && !isRefusal(reply) && reply !== good) setGood(reply);
  return [good, isRefusal(reply) ? reply : undefined];
}

/** State that goes back to its first value whenever the key changes. */
function useKeyed<T>(first: T, key: unknown): [T, (value: T) => void] {
  const [kept, keep] = useState({ value: first, key });
  return [kept.key === key ? kept.value : first, (value) => keep({ value, key })];
}

const NO_STATES: readonly number[] = [];

/** All that one view of a pipeline shows: its stages, one stage's graph, a selected state, and a step of a run. */
export function useInspection(given: Subject, { firstStage = 'final', document = 0, isPlayed }: Options) {
  const text = JSON.stringify(given);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- equal subjects are one
  const subject = useMemo(() => ({ ...given }), [text]);
  const [wanted, setWanted] = useState<{ stage: StageId | 'query'; state?: number; of?: Subject }>({
    stage: firstStage,
  });
  const [showsSink, setShowsSink] = useState(false);
  const [showsUnused, setShowsUnused] = useKeyed(false, subject);

  // The picture is asked for first, since the sizes of the other stages may take a while.
  const [known, setKnown] = useState<readonly StageId[]>();
  const stage = wanted.stage === 'query' || known?.includes(wanted.stage) === false ? 'final' : wanted.stage;
  const picture = useMemo(() => ({ subject, stage }), [subject, stage]);
  const [expanded, setExpanded] = useKeyed(NO_STATES, picture);
  const [graph, refusal] = useLastGood(
    useReply(
      ({ inspector }) => inspector.graph(subject, stage, { expanded, showsSink, showsUnused }),
      [picture, expanded, showsSink, showsUnused],
    ),
  );
  const surveyed = useReply(
    async ({ inspector }) => ({ subject, reply: await inspector.overview(subject) }),
    [subject, showsUnused],
  );
  const [overview] = useLastGood(surveyed?.reply);
  useEffect(() => setKnown(overview?.stages.map(({ id }) => id)), [overview]);

  const run = useMemo(() => ({ picture, document }), [picture, document]);
  const [step, setStep] = useKeyed(0, run);
  const [frame, runRefusal] = useLastGood(
    useReply(
      ({ inspector }) => (isPlayed ? inspector.frame(subject, stage, document, step) : undefined),
      [run, step, isPlayed],
    ),
  );

  return {
    ...{
      subject,
      stage,
      overview,
      graph,
      refusal,
      runRefusal,
      step,
      setStep,
      showsSink,
      setShowsSink,
      showsUnused,
      setShowsUnused,
    },
    frame: isPlayed && !runRefusal ? frame : undefined,
    isBuilding: surveyed?.subject !== subject,
    showsQuery: wanted.stage === 'query',
    selected: wanted.of === subject && !refusal ? wanted.state : undefined,
    /** Goes to a stage, and to one of its states. */
    show: (next: StageId | 'query', state?: number) => setWanted({ stage: next, state, of: subject }),
    expand: (...states: number[]) => setExpanded([...expanded, ...states]),
  };
}

export type InspectionView = ReturnType<typeof useInspection>;
