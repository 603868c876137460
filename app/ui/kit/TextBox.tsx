import { useEffect, useEffectEvent, useId, useState } from 'react';
import type { Problem } from '../../engine/problem';

interface TextBoxProps {
  readonly label: string;
  readonly value: string;
  readonly rows?: number;
  readonly placeholder?: string;
  readonly problem?: Problem;
  /** Called when typing pauses. */
  readonly onChange: (text: string) => void;
}

const PAUSE_MS = 200;

/** A few lines of notation, with its fault beneath it. */
export function TextBox({ label, value, rows = 1, placeholder, problem, onChange }: TextBoxProps) {
  const [typed, setTyped] = useState<string>();
  const id = useId();
  const flush = () => {
    if (typed !== undefined) onChange(typed);
    setTyped(undefined);
  };
  const paused = useEffectEvent(flush);
  useEffect(() => {
    const timer = typed === undefined ? undefined : setTimeout(paused, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);

  return (
    <div className="text-box">
      <label htmlFor={id} className="caption">
        {label}
      </label>
      <textarea
        {...{ id, rows, placeholder }}
        className="field mono"
        wrap={rows === 2 ? undefined : 'off'}
        spellCheck={false}
        aria-invalid={problem !== undefined}
        value={typed ?? value}
        onChange={({ target }) => setTyped(target.value)}
        onBlur={flush}
      />
      {problem && (
        <p className="danger" role="alert">
          Line {problem.line}, column {problem.column}: {problem.message}
        </p>
      )}
    </div>
  );
}
