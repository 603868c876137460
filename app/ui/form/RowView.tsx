import { Layers, Trash2 } from 'lucide-react';
import { memo, use, useEffect, useMemo, useRef, type KeyboardEvent } from 'react';
import { isAttribute, isGroup } from '../../engine/query/form/form';
import { isJsonOutline } from '../../engine/schema/outline';
import { formRowOf, isActive, titleOf, unmutedRowOf } from '../../state/form/draft';
import type { DraftQuantifier, DraftRow } from '../../state/form/draft';
import { referentsIn, surroundingsOf } from '../../state/form/fields';
import { DEEPEST_OPEN, editRow, moveRow, setOpen, useFormView } from '../../state/form/form';
import { selectRow, useResults } from '../../state/results/results';
import { activeOf, UNREAD, useWorkspace } from '../../state/workspace';
import { Checkbox, Chevron, Link, Select } from '../kit/controls';
import { Menu, MenuItem } from '../kit/Menu';
import { AggregateEditor } from './AggregateEditor';
import { FieldOffers } from './FieldOffers';
import { OutlineContext } from './form-context';
import { ReferenceOffers } from './ReferenceOffers';
import { BlameNote, RowCount } from './RowCount';
import { MarkNote, MarkTag } from './RowMark';
import { RowAdvice } from './RowAdvice';
import { RowOptions } from './RowOptions';
import { RowMenu } from './RowMenu';
import { TestEditor, TestOptions } from './TestEditor';

const QUANTIFIER_WORDS: Record<DraftQuantifier, string> = {
  some: 'has at least one',
  every: 'every',
  everyAndSome: 'every, and at least one',
  none: 'has no',
  notEvery: 'not every',
  optional: 'if present',
};

const GROUP_WORDS: Partial<Record<DraftQuantifier, string>> = {
  some: 'meets',
  none: 'does not meet',
  optional: 'if it meets',
};

const REFERENCE_WORDS = { ...QUANTIFIER_WORDS, some: 'refers to', none: 'refers to no' };

function QuantifierSelect({ row, isSingle }: { readonly row: DraftRow; readonly isSingle: boolean }) {
  const implied = unmutedRowOf(row)?.quantifier;
  const quantifier = row.quantifier ?? implied;
  const words =
    isGroup(row) && GROUP_WORDS[quantifier ?? 'some']
      ? GROUP_WORDS
      : row.axis === 'ref'
        ? REFERENCE_WORDS
        : QUANTIFIER_WORDS;
  return (
    <Select
      label={`Quantifier of ${titleOf(row)}`}
      className={quantifier ? 'quantifier' : 'muted'}
      value={row.quantifier ?? 'automatic'}
      face={quantifier === 'some' && isSingle ? 'has' : quantifier ? words[quantifier] : 'not used'}
      options={[
        ['automatic', 'automatic: required if it has a test'],
        ...(Object.entries(words) as [DraftQuantifier, string][]),
      ]}
      onChange={(chosen) => editRow(row.id, { quantifier: chosen === 'automatic' ? undefined : chosen })}
    />
  );
}

function RowName({
  row,
  isRoot,
  comment,
}: {
  readonly row: DraftRow;
  readonly isRoot?: boolean;
  readonly comment?: string;
}) {
  const outline = use(OutlineContext);
  const isSelected = useResults(({ selectedId }) => selectedId === row.id);
  const isRecord = isRoot && row.name === '*' && isJsonOutline(outline);
  const roots = new Set(isJsonOutline(outline) ? ['*', row.name] : [...outline.roots, row.name]);
  if (isRoot && roots.size > 1) {
    const options = [...roots.add('*')].map((name) => [name, name === '*' ? 'any root' : name] as const);
    return (
      <Select
        label="Root element"
        className="row-name mono"
        value={row.name}
        options={options}
        onChange={(name) => editRow(row.id, { name })}
      />
    );
  }
  if (isGroup(row)) return null;
  return (
    <button
      className="row-name mono clip pickable"
      aria-pressed={isSelected}
      title={[
        comment,
        isRoot || formRowOf(row)
          ? 'Click to highlight its matches.'
          : 'Give it a test, a quantifier or “show” to use it.',
      ]
        .filter(Boolean)
        .join('\n')}
      onClick={() => selectRow(isSelected ? undefined : row.id)}
    >
      {isRecord ? 'record' : row.name || '""'}
    </button>
  );
}

/** A file that is still to be read may well have the name. */
function UnknownNote({ name }: { readonly name: string }) {
  const isJson = isJsonOutline(use(OutlineContext));
  const isWhole = useWorkspace((workspace) => {
    const catalog = activeOf(workspace);
    return catalog?.report !== UNREAD && !catalog?.absent?.length;
  });
  return (
    isWhole && (
      <p className="row-note danger">
        {isJson ? 'No record has' : 'Neither the DTD nor the documents have'} {name} here.
      </p>
    )
  );
}

interface RowProps {
  readonly row: DraftRow;
  /** The elements that the row above can stand for. */
  readonly parents: readonly string[];
  readonly depth: number;
}

/** Rows are immutable and shared, so an edit draws only the rows on the way down to it. */
export const RowView = memo(function Row({ row, parents, depth }: RowProps) {
  const isRoot = depth === 0;
  const outline = use(OutlineContext);
  const { id, name, axis, tests, children } = row;
  const { elements, field, comment, deeperIn, isUnknown } = useMemo(
    () => surroundingsOf(outline, isRoot ? undefined : parents, { name, axis }),
    [outline, isRoot, parents, name, axis],
  );
  const referents = isJsonOutline(outline) ? [] : referentsIn(elements);
  const canOpen =
    referents.length > 0 ||
    children.length > 0 ||
    isGroup(row) ||
    elements.some((element) => outline.elements.get(element)?.fields.length);
  const isOpen =
    useFormView(
      ({ toggled }) => toggled.get(id) ?? (isRoot || (children.length > 0 && depth < DEEPEST_OPEN)),
    ) && canOpen;
  const wantsFocus = useFormView(({ focusId }) => focusId === id);
  const line = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!wantsFocus) return;
    line.current?.querySelector<HTMLElement>('.test input, select')?.scrollIntoView({ block: 'nearest' });
    (
      line.current?.querySelector<HTMLElement>('.test input') ?? line.current?.querySelector('select')
    )?.focus();
    useFormView.setState({ focusId: undefined });
  }, [wantsFocus]);

  const title = titleOf(row);
  const inQuery = isRoot || formRowOf(row);
  const parts =
    tests.filter(isActive).length +
    children.filter((child) => (formRowOf(child)?.quantifier ?? 'optional') !== 'optional').length;
  const match = (
    <Select
      label={`How the conditions on ${title} combine`}
      className="quantifier"
      value={row.match}
      options={[
        ['all', 'all of'],
        ['any', 'any of'],
      ]}
      onChange={(chosen) => editRow(id, { match: chosen })}
    />
  );
  const onKeyDown = (event: KeyboardEvent) => {
    if (!event.altKey || (event.key !== 'ArrowUp' && event.key !== 'ArrowDown')) return;
    event.preventDefault();
    moveRow(id, event.key === 'ArrowUp' ? -1 : 1);
  };

  return (
    <li className={`row ${row.isMuted ? 'is-muted' : ''}`} data-row={name}>
      <div ref={line} className="row-line" onKeyDown={onKeyDown}>
        {canOpen ? (
          <button
            className="twisty"
            aria-expanded={isOpen}
            aria-label={`Inside ${title}`}
            onClick={() => setOpen(id, !isOpen)}
          >
            <Chevron isOpen={isOpen} />
          </button>
        ) : (
          <span className="twisty" />
        )}
        <div className="row-words">
          {!isRoot && (
            <QuantifierSelect
              row={row}
              isSingle={
                row.position !== undefined ||
                (axis === 'child' && (field?.occurs === '' || field?.occurs === '?'))
              }
            />
          )}
          <RowName row={row} isRoot={isRoot} comment={comment} />
          {axis === 'descendant' && <span className="tag">at any depth</span>}
          {axis === 'ref' && (
            <span className="tag" title="The element that the reference points to">
              ↪
            </span>
          )}
          {row.isMuted && (
            <button
              className="tag"
              aria-label={`Unmute ${title}`}
              title="This row is left out. Click to use it again."
              onClick={() => editRow(id, { isMuted: false })}
            >
              muted
            </button>
          )}
          <MarkTag id={id} />
          {(isGroup(row) || parts > 1) && match}
          {tests.length > 0 && (
            <TestEditor
              row={row}
              index={0}
              field={field}
              placeholder={isRoot ? 'search anywhere…' : undefined}
            />
          )}
        </div>
        <Checkbox label={`Show ${title}`} checked={row.show} onChange={(show) => editRow(id, { show })}>
          show
        </Checkbox>
        <RowCount row={row} asks={parts > 0} />
        <RowMenu row={row} field={field} elements={elements} isRoot={isRoot} />
      </div>

      <div className="row-inside">
        <BlameNote row={row} isRoot={isRoot} />
        <RowOptions row={row} />
        <RowAdvice row={row} />
        {isUnknown ? <UnknownNote name={name} /> : <MarkNote id={id} />}
        {deeperIn && (
          <p className="row-note">
            <Layers aria-hidden />{' '}
            <span>
              <code>{name}</code> also occurs deeper, in{' '}
              {deeperIn === '*' ? 'the values of a map' : <code>{deeperIn}</code>}.
            </span>
            <Link onClick={() => editRow(id, { axis: 'descendant' })}>Look at any depth</Link>
          </p>
        )}
        {row.quantifier === 'every' && <p className="row-note">Also true where there is no {name} at all.</p>}
        {!inQuery && comment && <p className="row-note comment">{comment}</p>}
        {tests.slice(1).map((_, at) => (
          <div key={at} className="row-line further-test">
            <TestEditor row={row} index={at + 1} field={field} />
            <Menu isIcon label={`Options of test ${at + 2} on ${title}`}>
              <TestOptions row={row} index={at + 1} />
              <MenuItem icon={Trash2} onSelect={() => editRow(id, { tests: tests.toSpliced(at + 1, 1) })}>
                Remove the test
              </MenuItem>
            </Menu>
          </div>
        ))}
        {row.aggregates.map((_, index) => (
          <AggregateEditor key={index} row={row} index={index} />
        ))}
        {isOpen && children.length > 0 && (
          <ul>
            {children.map((child) => (
              <RowView key={child.id} row={child} parents={elements} depth={depth + 1} />
            ))}
          </ul>
        )}
        {!isOpen && children.length > 0 && (
          <p className="row-note">{children.map((child) => child.name).join(', ')}</p>
        )}
        {isOpen && referents.length > 0 && <ReferenceOffers row={row} names={referents} />}
        {isOpen && (!(isAttribute(name) || referents.length > 0) || elements.length > referents.length) && (
          <FieldOffers row={row} elements={elements} />
        )}
      </div>
    </li>
  );
});
