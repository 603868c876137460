import { Search } from 'lucide-react';
import { useId, useState, type KeyboardEvent } from 'react';
import { isJsonOutline, type Outline } from '../../engine/schema/outline';
import { titleOf, type DraftRow } from '../../state/form/draft';
import { addFound } from '../../state/form/adding';
import { commentOn, rootElements } from '../../state/form/fields';
import { findFields, whereFound, type Found } from '../../state/form/finding';
import { findTerms } from '../../state/form/ontology';
import { SearchBox } from '../kit/controls';

/** Finds a name at any depth, and adds the rows down to it. */
export function FindField({
  outline,
  draft,
  terms,
}: {
  readonly outline: Outline;
  readonly draft: DraftRow;
  /** Given in ontology mode. */
  readonly terms?: readonly string[];
}) {
  const [text, setText] = useState('');
  const [current, setCurrent] = useState(0);
  const id = useId();
  const roots = rootElements(outline, draft);
  const isOpen = text.trim() !== '';
  const found = !isOpen
    ? []
    : terms
      ? findTerms(outline, terms, draft, text)
      : findFields(outline, draft, text);

  const choose = (place: Found) => {
    setText('');
    addFound(place);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const step = { ArrowDown: 1, ArrowUp: found.length - 1 }[event.key];
    if (step !== undefined && found.length > 0) {
      const next = (current + step) % found.length;
      setCurrent(next);
      document.getElementById(`${id}-${next}`)?.scrollIntoView({ block: 'nearest' });
    } else if (event.key === 'Enter' && found[current]) {
      choose(found[current]);
    } else {
      return;
    }
    event.preventDefault();
  };

  return (
    <div className="find-field">
      <Search aria-hidden />
      <SearchBox
        role="combobox"
        label="Find a field"
        aria-expanded={isOpen}
        aria-controls={id}
        aria-activedescendant={found[current] && `${id}-${current}`}
        placeholder="Find a field"
        value={text}
        onChange={(typed) => {
          setText(typed);
          setCurrent(0);
        }}
        onKeyDown={onKeyDown}
        onBlur={() => setText('')}
      />
      <ul
        id={id}
        className="popup"
        role="listbox"
        aria-label="Fields"
        hidden={!isOpen}
        onMouseDown={(event) => event.preventDefault()}
      >
        {found.map((place, index) => (
          <li
            key={index}
            id={`${id}-${index}`}
            className="option"
            role="option"
            aria-selected={index === current}
            onClick={() => choose(place)}
            onMouseMove={() => setCurrent(index)}
          >
            <code className={place.field.isUsed ? '' : 'muted'}>{titleOf(place.field)}</code>{' '}
            <span className="muted">
              {whereFound(draft, place, isJsonOutline(outline) ? 'the record' : roots.join(', '))}
              {place.legs.length === 0 && ' (in the form)'}
            </span>
            {place.count !== undefined && (
              <span className="keys muted">{place.count.toLocaleString('en')}</span>
            )}
            <small className="clip">{commentOn(outline, place.field)}</small>
          </li>
        ))}
        {found.length === 0 && (
          <li className="option muted" role="option" aria-disabled aria-selected={false}>
            No name holds “{text}”. To search the text, use the box in the first row.
          </li>
        )}
      </ul>
    </div>
  );
}
