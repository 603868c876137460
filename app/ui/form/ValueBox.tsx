import { Popover } from 'radix-ui';
import { useId, useState, type ComponentProps, type KeyboardEvent } from 'react';
import type { FieldView } from '../../engine/table/distribution';
import { rowsDownTo } from '../../state/form/form';
import { factsOf } from '../kit/distribution-facts';
import { useReply } from '../kit/use-reply';

interface ValueBoxProps extends Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
  readonly rowId: number;
  readonly text: string;
  /** What the DTD allows, whether or not a document has it. */
  readonly allowed?: readonly string[];
  /** Whether the text narrows the values on offer. */
  readonly filters: boolean;
  readonly part?: FieldView['part'];
  readonly onType: (text: string) => void;
  readonly onPick: (value: string) => void;
}

/** The box of a test. It offers the field's common values, with its range and how often it is missing. */
export function ValueBox({
  rowId,
  text,
  allowed = [],
  filters,
  part,
  onType,
  onPick,
  ...props
}: ValueBoxProps) {
  const [isWanted, setWanted] = useState(false);
  const [current, setCurrent] = useState(-1);
  const id = useId();
  const filter = filters ? text.replace(/["*]/g, '').trim() : '';
  const values = useReply(
    (service) => {
      const rows = rowsDownTo(rowId);
      const steps = rows.map(({ name, axis, position, arrayDepth }) => ({
        name,
        axis,
        position,
        arrayDepth,
      }));
      const view = { dialect: rows.at(0)?.dialect, part };
      return isWanted && steps.length > 1 ? service.sources.fieldValues(steps, filter, view) : undefined;
    },
    [isWanted, filter, part],
  );
  const common = values?.common ?? [];
  const unseen = allowed.filter(
    (value) => value.includes(filter) && !common.some(([other]) => other === value),
  );
  // Only where all the values are listed is it known that the others do not occur.
  const offers = [
    ...common,
    ...unseen.map((value) => [value, values?.distinct === common.length ? 0 : undefined] as const),
  ];
  const isOpen =
    isWanted && values !== undefined && (offers.length > 0 || (filter === '' && values.missing > 0));

  const pick = (value: string) => {
    onPick(value);
    setWanted(false);
    setCurrent(-1);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const step = event.altKey ? undefined : { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && isOpen) setCurrent(Math.max(-1, Math.min(offers.length - 1, current + step)));
    else if (step) setWanted(true);
    else if (event.key !== 'Enter') return;
    else if (isOpen && offers[current]) pick(offers[current][0]);
    else setWanted(false);
    event.preventDefault();
  };

  return (
    <Popover.Root open={isOpen}>
      <Popover.Anchor asChild>
        <input
          {...props}
          className="field"
          role="combobox"
          aria-autocomplete="list"
          aria-expanded={isOpen}
          aria-controls={isOpen ? id : undefined}
          aria-activedescendant={isOpen && offers[current] ? `${id}-${current}` : undefined}
          spellCheck={false}
          autoComplete="off"
          value={text}
          onChange={({ target }) => {
            onType(target.value);
            // A list that the text does not narrow would only hide the rows beneath.
            setWanted(filters);
            setCurrent(-1);
          }}
          onClick={() => setWanted(true)}
          onBlur={() => setWanted(false)}
          onKeyDown={onKeyDown}
        />
      </Popover.Anchor>
      <Popover.Portal>
        <Popover.Content
          className="popup suggestions"
          aria-label="Common values"
          align="start"
          sideOffset={2}
          collisionPadding={8}
          hideWhenDetached
          onOpenAutoFocus={(event) => event.preventDefault()}
          onCloseAutoFocus={(event) => event.preventDefault()}
          onEscapeKeyDown={() => setWanted(false)}
          onMouseDown={(event) => event.preventDefault()}
        >
          {values && <p className="muted">{factsOf(values)}</p>}
          <ul id={id} role={offers.length > 0 ? 'listbox' : undefined} aria-label="Common values">
            {offers.map(([value, count], index) => (
              <li
                key={value}
                id={`${id}-${index}`}
                className="option pickable"
                role="option"
                aria-selected={index === current}
                title={value}
                onClick={() => pick(value)}
              >
                <span className={`clip ${value === '' ? 'muted' : ''}`}>{value || '(empty)'}</span>
                <span className="muted">{count?.toLocaleString('en')}</span>
              </li>
            ))}
          </ul>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
