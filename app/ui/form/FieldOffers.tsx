import { use, useMemo, useState } from 'react';
import { isJsonOutline, type Field } from '../../engine/schema/outline';
import { JSON_ROOT } from '../../engine/tree/labels';
import { newGroup, titleOf, type DraftRow } from '../../state/form/draft';
import { commentOn, fieldsIn, furtherFields, isMapKey, rowFor, shortlist } from '../../state/form/fields';
import { addRow } from '../../state/form/adding';
import { keyOf } from '../../state/form/row-places';
import { ontologyFields } from '../../state/form/ontology';
import { SearchBox } from '../kit/controls';
import { OutlineContext, TermsContext } from './form-context';

const OCCURRENCES = {
  '': ['', 'Exactly once.'],
  '?': ['0–1', 'At most once.'],
  '*': ['0+', 'Any number of times.'],
  '+': ['1+', 'At least once.'],
};

const MOST_FURTHER = 50;

function Offer({ parent, field }: { readonly parent: DraftRow; readonly field: Field }) {
  const outline = use(OutlineContext);
  const axis = use(TermsContext) ? 'descendant' : 'child';
  const [sign, often] = field.occurs === undefined ? [] : OCCURRENCES[field.occurs];
  const unused = !field.isUsed && !field.name.endsWith('*') && 'No open document has it here.';
  return (
    <button
      className={`offer ${unused ? 'unused' : ''}`}
      aria-label={`Add ${titleOf(field)} to ${titleOf(parent)}`}
      title={[often, commentOn(outline, field), unused].filter(Boolean).join('\n')}
      onClick={() => addRow(parent.id, rowFor(field, axis))}
    >
      + <code>{isMapKey(field) ? 'each key' : titleOf(field) || '""'}</code>
      {sign && <small>{sign}</small>}
    </button>
  );
}

/** What can be added inside a row. A long list starts short, and opens with a filter box. */
export function FieldOffers({
  row,
  elements,
}: {
  readonly row: DraftRow;
  readonly elements: readonly string[];
}) {
  const outline = use(OutlineContext);
  const [filter, setFilter] = useState<string>();
  const terms = use(TermsContext);
  const fields = useMemo(
    () => (terms ? ontologyFields(outline, terms, elements) : fieldsIn(outline, elements)),
    [outline, terms, elements],
  );
  const fresh = fields.filter(
    (field) =>
      !row.children.some((child) =>
        field.position ? keyOf(child) === keyOf(field) : child.name === field.name,
      ),
  );
  // A key of JSON may be any text, so what is typed is offered too.
  const isJson = isJsonOutline(outline);
  const further = filter ? elements.flatMap((element) => furtherFields(outline, element)) : [];
  const others = [
    { name: '*', isUsed: true, element: isJson ? '' : undefined },
    ...(!isJson ? [{ name: '@*', isUsed: true }] : filter ? [{ name: filter, isUsed: false }] : []),
  ];
  const known = [...fields, ...further];
  const all = [...known, ...others.filter((other) => !known.some(({ name }) => name === other.name))];
  const offered =
    filter === undefined
      ? shortlist(outline, fresh, row.children.length === 0 ? 3 : 2)
      : [
          ...new Map(
            all
              .filter(({ name }) => name.toLowerCase().includes(filter.toLowerCase()))
              .map((field) => [keyOf(field), field]),
          ).values(),
        ].slice(0, fields.length + MOST_FURTHER);

  return (
    <div className="offers">
      <span className="muted">in {isJson && elements.includes(JSON_ROOT) ? 'the record' : titleOf(row)}</span>
      {filter !== undefined && (
        <SearchBox
          label={`Filter the fields of ${titleOf(row)}`}
          placeholder="Filter…"
          autoFocus
          value={filter}
          onChange={setFilter}
        />
      )}
      {offered.map((field) => (
        <Offer key={keyOf(field)} parent={row} field={field} />
      ))}
      {(filter !== undefined || offered.length < 4) && (
        <button
          className="offer"
          aria-label={`Add brackets to ${titleOf(row)}`}
          title="Brackets some conditions, to mix “all of” and “any of”."
          onClick={() => addRow(row.id, newGroup())}
        >
          + ( brackets )
        </button>
      )}
      <button
        className="offer plain"
        aria-label={`All fields of ${titleOf(row)}`}
        aria-expanded={filter !== undefined}
        onClick={() => setFilter(filter === undefined ? '' : undefined)}
      >
        {filter !== undefined
          ? 'fewer'
          : fresh.length > offered.length
            ? `${fresh.length - offered.length} more…`
            : 'more…'}
      </button>
    </div>
  );
}
