import { ChevronsRight, CircleCheck, Pause, Play, SkipBack, StepBack, StepForward } from 'lucide-react';
import { useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import { IconButton, Select } from '../kit/controls';
import './player.css';
import type { InspectionView } from './use-inspection';

const SPEEDS = [
  [1600, 'slow'],
  [700, 'normal'],
  [150, 'fast'],
] as const;

/** The controls of a run, its nested word, and the current step in words. */
export function Player({ view: { frame, step, setStep, runRefusal } }: { readonly view: InspectionView }) {
  const [isPlaying, setPlaying] = useState(false);
  const [pause, setPause] = useState(700);
  const word = useRef<HTMLDivElement>(null);
  const last = (frame?.steps ?? 1) - 1;
  const isRunning = isPlaying && step < last;

  const advance = useEffectEvent(() => setStep(step + 1));
  useEffect(() => {
    // A jump stays on show for longer, so that its reason can be read.
    const timer = isRunning ? setTimeout(advance, pause * (frame?.event === 'skip' ? 2 : 1)) : undefined;
    return () => clearTimeout(timer);
  }, [isRunning, pause, frame]);

  useLayoutEffect(() => {
    const token = word.current?.querySelector<HTMLElement>('[aria-current=true]');
    if (word.current && token)
      word.current.scrollLeft = token.offsetLeft + token.offsetWidth / 2 - word.current.clientWidth / 2;
  }, [frame]);

  if (!frame)
    return runRefusal ? <p className="hint muted">There is no run to play: {runRefusal.refused}</p> : null;
  const goTo = (target = step) => {
    setPlaying(false);
    setStep(target);
  };
  const toggle = () => {
    if (step === last) setStep(0);
    setPlaying(!isRunning);
  };

  return (
    <section className="player" aria-label="Player">
      <div className="player-controls">
        <IconButton icon={SkipBack} label="To the start" disabled={step === 0} onClick={() => goTo(0)} />
        <IconButton icon={StepBack} label="Step back" disabled={step === 0} onClick={() => goTo(step - 1)} />
        <IconButton
          icon={isRunning ? Pause : Play}
          label={isRunning ? 'Pause' : 'Play'}
          className="primary"
          onClick={toggle}
        />
        <IconButton
          icon={StepForward}
          label="Step forward"
          disabled={step >= last}
          onClick={() => goTo(step + 1)}
        />
        <IconButton
          icon={ChevronsRight}
          label="To the next jump"
          disabled={frame.nextSkip === undefined}
          onClick={() => goTo(frame.nextSkip)}
        />
        {frame.hasCandidates && (
          <IconButton
            icon={CircleCheck}
            label="To the next decision"
            disabled={frame.nextDecision === undefined}
            onClick={() => goTo(frame.nextDecision)}
          />
        )}
        <input
          type="range"
          aria-label="Step"
          min={0}
          max={last}
          value={step}
          onChange={({ target }) => goTo(Number(target.value))}
        />
        <span
          className="muted"
          title={frame.isCut ? 'The run is longer; only its start can be played.' : undefined}
        >
          {step} / {frame.isCut && 'the first '}
          {last}
        </span>
        <Select label="Speed" value={pause} options={SPEEDS} onChange={setPause} />
      </div>
      {/* The slider does from the keyboard what a click on a letter does. */}
      <div ref={word} className="word mono" aria-hidden>
        {frame.word.map((token) => (
          <span
            key={token.step}
            className={`token ${token.event} ${token.step > frame.step ? 'ahead' : ''}`}
            aria-current={token.step === frame.step}
            onClick={() => goTo(token.step)}
          >
            {token.text}
          </span>
        ))}
      </div>
      <p className={`step-sentence ${frame.event}`} role="status">
        {frame.sentence} <code className="muted">{frame.rules.slice(0, 4).join(',  ')}</code>
      </p>
    </section>
  );
}
