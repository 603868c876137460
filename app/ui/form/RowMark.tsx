import { useRowMarks } from '../../state/form/row-marks';

export function MarkTag({ id }: { readonly id: number }) {
  const shown = useRowMarks(({ marks }) => marks.get(id));
  if (!shown) return null;
  return (
    <span
      className={`tag ${shown.mark === 'impossible' ? 'danger' : ''}`}
      title={shown.reason}
      data-testid="row-mark"
    >
      {shown.mark === 'impossible' ? 'impossible' : 'always true'}
    </span>
  );
}

export function MarkNote({ id }: { readonly id: number }) {
  const shown = useRowMarks(({ marks }) => marks.get(id));
  if (!shown?.isCause) return null;
  return <p className={`row-note ${shown.mark === 'impossible' ? 'danger' : ''}`}>{shown.reason}</p>;
}
