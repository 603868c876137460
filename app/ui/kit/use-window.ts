import { useVirtualizer } from '@tanstack/react-virtual';
import type { Remote } from 'comlink';
import { useRef } from 'react';
import type { Service } from '../../worker/service';
import { useReply } from './use-reply';

export const ROW_HEIGHT = 24;
/** Browsers cannot scroll much further than this many rows. */
export const MOST_ROWS = 1_000_000;
const PAGE = 50;

/** How far each key moves in a list. */
export const LINE_STEPS: Record<string, number> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 15,
  PageUp: -15,
  Home: -Infinity,
  End: Infinity,
};

/** A virtualised list whose rows stay in the worker. `version` changes whenever the rows do. The `top` rows are at hand already. */
export function useWindow<Row>(
  count: number,
  version: unknown,
  fetchRows: (service: Remote<Service>, from: number, to: number) => Promise<Row[]>,
  { headHeight = 0, top = [] }: { readonly headHeight?: number; readonly top?: readonly Row[] } = {},
) {
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count: Math.min(count, MOST_ROWS),
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
    paddingStart: headHeight,
    scrollPaddingStart: headHeight,
  });
  const items = virtualizer.getVirtualItems();
  const from = PAGE * Math.max(0, Math.floor((items[0]?.index ?? 0) / PAGE) - 1);
  const to = Math.min(count, PAGE * (Math.floor((items.at(-1)?.index ?? 0) / PAGE) + 2));
  const page = useReply(
    async (service) => ({
      from,
      rows: to <= top.length ? top.slice(from) : await fetchRows(service, from, to),
    }),
    [version, from, to],
  );

  const rowAt = (index: number): Row | undefined => top[index] ?? page?.rows[index - page.from];
  return {
    scroller,
    rowAt,
    height: virtualizer.getTotalSize(),
    scrollTo: virtualizer.scrollToIndex,
    visible: items.flatMap(({ index, start }) => {
      const row = rowAt(index);
      return row === undefined ? [] : { index, row, style: { top: start, height: ROW_HEIGHT } };
    }),
  };
}
