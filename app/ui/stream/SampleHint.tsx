import { activeOf, useWorkspace } from '../../state/workspace';
import { fileSize } from '../kit/amounts';

/** Says that something is true of a sample only, if the catalog holds one. */
export function SampleHint({ children: what }: { readonly children: string }) {
  const sample = useWorkspace((workspace) => activeOf(workspace)?.report.sample);
  if (!sample) return null;
  return (
    <p className="hint muted" data-testid="sample-hint">
      {what} from a sample: {fileSize(sample.bytes)} from the start of {fileSize(sample.of)}.
    </p>
  );
}
