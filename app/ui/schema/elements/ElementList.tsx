import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useId, useMemo, useRef, useState, type KeyboardEvent } from 'react';
import type { ElementGraph } from '../../../engine/analysis/overview/element-graph';
import { search } from '../../../state/schema/element-lookup';
import { compact, counted } from '../../kit/amounts';
import { Checkbox, Empty, SearchBox } from '../../kit/controls';
import { LINE_STEPS, ROW_HEIGHT } from '../../kit/use-window';

interface ElementListProps {
  readonly graph: ElementGraph;
  readonly selected: string;
  readonly onSelect: (name: string) => void;
}

export function ElementList({ graph, selected, onSelect }: ElementListProps) {
  const [text, setText] = useState('');
  const [isUsedOnly, setUsedOnly] = useState(false);
  const found = useMemo(
    () => search(graph, text).filter(({ uses }) => uses > 0 || !isUsedOnly),
    [graph, text, isUsedOnly],
  );
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const list = useVirtualizer({
    count: found.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });
  const at = found.findIndex(({ name }) => name === selected);
  useEffect(() => list.scrollToIndex(Math.max(0, at)), [list, at, found]);

  const onKeyDown = (event: KeyboardEvent) => {
    const movesCaret =
      event.target instanceof HTMLInputElement && !Number.isFinite(LINE_STEPS[event.key] ?? 0);
    if (found.length === 0 || movesCaret || !(event.key in LINE_STEPS || event.key === 'Enter')) return;
    event.preventDefault();
    const next = event.key === 'Enter' ? (text ? 0 : at) : at + LINE_STEPS[event.key];
    onSelect(found[Math.max(0, Math.min(found.length - 1, next))].name);
  };
  const rows = list.getVirtualItems();

  return (
    <section className="pane" aria-label="Elements of the DTD">
      <div className="bar dtd-search">
        <SearchBox
          label="Find an element"
          placeholder="Find an element"
          value={text}
          onChange={setText}
          onKeyDown={onKeyDown}
        />
      </div>
      {found.length === 0 && <Empty title="No such element">Names and comments are searched.</Empty>}
      <div
        ref={scroller}
        className="scroll"
        hidden={found.length === 0}
        role="listbox"
        tabIndex={0}
        aria-label="Elements, and how often the documents use them"
        aria-activedescendant={rows.some(({ index }) => index === at) ? `${id}${at}` : undefined}
        onKeyDown={onKeyDown}
      >
        <div className="windowed" style={{ height: list.getTotalSize() }}>
          {rows.map(({ index, start }) => {
            const { name, uses, isDeclared, comment } = found[index];
            return (
              <div
                key={name}
                id={`${id}${index}`}
                className="dtd-row pickable"
                role="option"
                aria-selected={index === at}
                title={comment ? `${name}: ${comment}` : name}
                style={{ top: start, height: ROW_HEIGHT }}
                onClick={() => onSelect(name)}
              >
                <code className={`clip ${isDeclared ? '' : 'danger'}`}>{name}</code>
                <span className="muted">{isDeclared ? uses > 0 && compact(uses) : 'undeclared'}</span>
              </div>
            );
          })}
        </div>
      </div>
      <div className="foot dtd-foot">
        <span className="clip">{counted(found.length, 'name')}</span>
        <span className="spacer" />
        <Checkbox checked={isUsedOnly} onChange={setUsedOnly}>
          used only
        </Checkbox>
      </div>
    </section>
  );
}
