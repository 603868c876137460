import { useId, useLayoutEffect, useRef, useState, type KeyboardEvent } from 'react';
import {
  columnText,
  signatureOf,
  SIGNATURES,
  tokensOf,
  type FunctionName,
} from '../../engine/query/steps/formula';
import type { StepReport } from '../../worker/tables/stepped-run';

const MOST_OFFERS = 30;

/** The columns and functions that the word or the open bracket at the caret may become. */
function completions(text: string, caret: number, titles: readonly string[]) {
  const last = tokensOf(text.slice(0, caret)).at(-1);
  const isOpen = last?.to === caret && (last.kind === 'word' || (last.kind === 'column' && last.isUnclosed));
  if (!isOpen && text.trim() !== '') return undefined;
  const start = isOpen ? last.text.toLowerCase() : '';
  if (isOpen && last.kind === 'word' && /^(and|or|not|true|false)$/.test(start)) return undefined;
  const columns = titles
    .filter((title) => title.toLowerCase().includes(start))
    .sort((a, b) => Number(b.toLowerCase().startsWith(start)) - Number(a.toLowerCase().startsWith(start)));
  const functions =
    last?.kind === 'column'
      ? []
      : (Object.keys(SIGNATURES) as FunctionName[]).filter((name) => name.startsWith(start));
  const offers = [
    ...columns
      .slice(0, MOST_OFFERS)
      .map((title) => ({ label: columnText(title), insert: columnText(title) })),
    ...functions.map((name) => ({ label: signatureOf(name), insert: `${name}(` })),
  ];
  const rest = last?.kind === 'column' ? (/^[^[\]]*\]/.exec(text.slice(caret))?.[0].length ?? 0) : 0;
  return offers.length > 0 ? { from: isOpen ? last.from : caret, to: caret + rest, offers } : undefined;
}

interface FormulaProps {
  readonly text: string;
  readonly report: StepReport;
  readonly autoFocus?: boolean;
  readonly onChange: (text: string) => void;
}

/** A copy of the text lies behind the box, and carries the mark of a fault. */
export function FormulaBox({ text, report: { columns, fault, preview }, autoFocus, onChange }: FormulaProps) {
  const id = useId();
  const box = useRef<HTMLTextAreaElement>(null);
  const [caret, setCaret] = useState<number>();
  const [current, setCurrent] = useState(0);
  const wanted = useRef<number>(undefined);
  useLayoutEffect(() => {
    if (wanted.current !== undefined) box.current?.setSelectionRange(wanted.current, wanted.current);
    wanted.current = undefined;
  }, [text]);
  const found =
    caret === undefined
      ? undefined
      : completions(
          text,
          caret,
          columns.map(({ title }) => title),
        );

  const take = (insert: string) => {
    if (!found) return;
    wanted.current = found.from + insert.length;
    onChange(text.slice(0, found.from) + insert + text.slice(found.to));
    setCaret(undefined);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const step = found && { ArrowDown: 1, ArrowUp: found.offers.length - 1 }[event.key];
    if (found && step !== undefined) {
      setCurrent((current + step) % found.offers.length);
      document
        .getElementById(`${id}-${(current + step) % found.offers.length}`)
        ?.scrollIntoView({ block: 'nearest' });
    } else if (found && (event.key === 'Enter' || (event.key === 'Tab' && text !== '')))
      take((found.offers[current] ?? found.offers[0]).insert);
    else if (event.key === 'Enter' || (found && event.key === 'Escape')) setCaret(undefined);
    else return;
    event.preventDefault();
  };
  const { from = text.length, to = from } = (text.trim() && fault?.span) || {};

  return (
    <div className="formula">
      <div className="formula-box mono">
        <div aria-hidden>
          {text.slice(0, from)}
          {fault?.span && text.trim() && <mark>{text.slice(from, to) || ' '}</mark>}
          {text.slice(to)}{' '}
        </div>
        <textarea
          ref={box}
          rows={1}
          aria-label="Formula"
          aria-autocomplete="list"
          aria-controls={found && id}
          aria-activedescendant={found && `${id}-${current}`}
          aria-invalid={fault?.span !== undefined}
          placeholder="[price] * [quantity]"
          spellCheck={false}
          autoFocus={autoFocus}
          value={text}
          onChange={({ target }) => {
            onChange(target.value);
            setCaret(target.selectionStart);
            setCurrent(0);
          }}
          onFocus={() => text === '' && setCaret(0)}
          onClick={() => setCaret(text === '' ? 0 : undefined)}
          onBlur={() => setCaret(undefined)}
          onKeyDown={onKeyDown}
        />
      </div>
      {found && (
        <ul
          id={id}
          className="completions mono"
          role="listbox"
          aria-label="Columns and functions"
          tabIndex={0}
          onMouseDown={(event) => event.preventDefault()}
        >
          {found.offers.map(({ label, insert }, at) => (
            <li
              key={label}
              id={`${id}-${at}`}
              className="offer"
              role="option"
              aria-selected={at === current}
              onClick={() => take(insert)}
            >
              {label}
            </li>
          ))}
        </ul>
      )}
      {preview && (
        <p className="muted clip" data-testid="preview">
          First values: {preview.map((value) => value || '(missing)').join(', ')}
        </p>
      )}
    </div>
  );
}
