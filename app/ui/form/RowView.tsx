import { Plus, Trash2 } from 'lucide-react';
import { memo, use, useEffect, useMemo, useRef, type KeyboardEvent } from 'react';
import { isAttribute, isGroup } from '../../engine/query/form/form';
import { isJsonOutline } from '../../engine/schema/outline';
import { formRowOf, isActive, titleOf, type DraftRow } from '../../state/form/draft';
import { referentsIn, surroundingsOf } from '../../state/form/fields';
import { DEEPEST_OPEN, editRow, moveRow } from '../../state/form/form';
import { onlyLeads, setOpen, takeInHand, useFormView } from '../../state/form/form-view';
import { activeOf, UNREAD, useWorkspace } from '../../state/workspace';
import { Checkbox, Chevron, IconButton, Select } from '../kit/controls';
import { Menu, MenuItem } from '../kit/Menu';
import { AggregateEditor } from './AggregateEditor';
import { FieldOffers } from './FieldOffers';
import { OutlineContext } from './form-context';
import { ReferenceOffers } from './ReferenceOffers';
import { BlameNote, RowCount } from './RowCount';
import { MarkNote, MarkTag } from './RowMark';
import { Lead, QuantifierSelect, RowName } from './RowWords';
import { RowNotes } from './Notes';
import { RowOptions } from './RowOptions';
import { RowMenu } from './RowMenu';
import { TestEditor, TestOptions } from './TestEditor';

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
  /** The rows above that stand on this one's line. */
  readonly lead?: readonly DraftRow[];
}

/** Rows are immutable and shared, so an edit draws only the rows on the way down to it. */
export const RowView = memo(function Row({ row, parents, depth, lead }: RowProps) {
  const isRoot = depth === 0;
  const outline = use(OutlineContext);
  const { id, name, axis, position, arrayDepth, tests, children } = row;
  const { elements, field, comment, isUnknown } = useMemo(
    () => surroundingsOf(outline, isRoot ? undefined : parents, { name, axis, position, arrayDepth }),
    [outline, isRoot, parents, name, axis, position, arrayDepth],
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
  const isInHand = useFormView(({ inHandId }) => inHandId === id);
  // A list keeps its line above a lone field, which is most often the first of several.
  const isListOfOne = field?.occurs !== '' && field?.occurs !== '?' && children[0]?.children.length === 0;
  const isFolded =
    useFormView(({ unfolded }) => !unfolded.has(id)) && !isRoot && isOpen && !isListOfOne && onlyLeads(row);
  const wantsFocus = useFormView(({ focusId }) => focusId === id);
  const line = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!wantsFocus) return;
    if (isFolded) return takeInHand(id);
    line.current?.querySelector<HTMLElement>('.test input, select')?.scrollIntoView({ block: 'nearest' });
    (
      line.current?.querySelector<HTMLElement>('.test input') ?? line.current?.querySelector('select')
    )?.focus();
    useFormView.setState({ focusId: undefined });
  }, [wantsFocus, isFolded, id]);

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
    <li className={`row ${row.isMuted ? 'is-muted' : ''} ${isFolded ? 'is-folded' : ''}`} data-row={name}>
      {!isFolded && lead && <Lead rows={lead} />}
      {!isFolded && (
        <div ref={line} className="row-line" onKeyDown={onKeyDown}>
          {canOpen ? (
            <button
              className="twisty"
              aria-expanded={isOpen}
              aria-label={`Inside ${title}`}
              onClick={() => (isOpen ? setOpen(id, false) : takeInHand(id))}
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
            {arrayDepth && (
              <span className="tag" title="Its items are the fields [1], [2] and so on">
                each inner list
              </span>
            )}
            {isOpen && !isInHand && (
              <IconButton
                icon={Plus}
                className="add-field"
                label={`Add a field to ${title}`}
                onClick={() => takeInHand(id)}
              />
            )}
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
          <RowMenu row={row} field={field} isRoot={isRoot} />
        </div>
      )}

      <div className="row-inside">
        <BlameNote row={row} isRoot={isRoot} />
        <RowOptions row={row} isItem={(field?.position ?? field?.length) !== undefined} />
        {isUnknown ? <UnknownNote name={name} /> : <MarkNote id={id} />}
        <RowNotes row={row} />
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
              <RowView
                key={child.id}
                row={child}
                parents={elements}
                depth={depth + 1}
                lead={isFolded ? [...(lead ?? []), row] : undefined}
              />
            ))}
          </ul>
        )}
        {!isOpen && children.length > 0 && (
          <p className="row-note">{children.map((child) => child.name).join(', ')}</p>
        )}
        {isOpen && isInHand && referents.length > 0 && <ReferenceOffers row={row} names={referents} />}
        {isOpen &&
          isInHand &&
          (!(isAttribute(name) || referents.length > 0) || elements.length > referents.length) && (
            <FieldOffers row={row} elements={elements} />
          )}
      </div>
    </li>
  );
});
