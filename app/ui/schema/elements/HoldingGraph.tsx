import { useMemo, useState } from 'react';
import { Checkbox } from '../../kit/controls';
import { fitsWhole, MORE, neighbourhoodPicture, wholePicture } from './holding-pictures';
import type { Browsing } from './NameChip';
import { PictureCanvas } from '../../automaton/graph/PictureCanvas';

const FIRST_PAGES = { parents: 0, children: 0 };

export function HoldingGraph({ graph, selected, onSelect }: Browsing & { readonly selected: string }) {
  const [wantsWhole, setWantsWhole] = useState(true);
  const [paging, setPaging] = useState({ name: selected, turns: FIRST_PAGES });
  const turns = paging.name === selected ? paging.turns : FIRST_PAGES;
  const whole = useMemo(() => (fitsWhole(graph) ? wholePicture(graph) : undefined), [graph]);
  const picture = useMemo(
    () => (wantsWhole && whole) || neighbourhoodPicture(graph, selected, turns),
    [wantsWhole, whole, graph, selected, turns],
  );
  const choose = (id: string) => {
    const side = (['parents', 'children'] as const).find((each) => MORE[each] === id);
    if (side) setPaging({ name: selected, turns: { ...turns, [side]: turns[side] + 1 } });
    else onSelect(id);
  };
  return (
    <>
      <PictureCanvas label="Which element may hold which" {...{ picture, selected }} onSelect={choose} />
      <div className="foot dtd-foot">
        <span>
          {picture === whole
            ? 'An arrow leads to what an element may hold. Numbers count uses.'
            : 'Parents on the left, children on the right. Numbers count uses of the pair.'}
        </span>
        <span className="spacer" />
        {whole && (
          <Checkbox checked={wantsWhole} onChange={setWantsWhole}>
            whole DTD
          </Checkbox>
        )}
      </div>
    </>
  );
}
