import { Check, TriangleAlert } from 'lucide-react';
import { useEffect, useState } from 'react';
import { tellOfUnsaved, useSaving } from '../../state/saving/autosave';
import { counted } from '../kit/amounts';

/** A save that is quicker than this shows nothing, so that typing does not flicker. */
const NOTICEABLE_MS = 300;

export function SavedSign() {
  const { isBusy, fault, unkept } = useSaving();
  const [isSlow, setSlow] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSlow(isBusy), isBusy ? NOTICEABLE_MS : 0);
    return () => clearTimeout(timer);
  }, [isBusy]);

  const shared = { 'data-testid': 'saved', 'data-busy': isBusy };
  if (fault || unkept.length > 0) {
    return (
      <button {...shared} className="button saved-sign danger" onClick={tellOfUnsaved}>
        <TriangleAlert aria-hidden />
        <span className="roomy">{fault ? 'Not saved' : `${counted(unkept.length, 'file')} not saved`}</span>
      </button>
    );
  }
  return (
    <span {...shared} className="saved-sign muted" title="Your work is saved in this browser as you go">
      {!isSlow && <Check aria-hidden />}
      <span className="roomy">{isSlow ? 'Saving…' : 'Saved'}</span>
    </span>
  );
}
