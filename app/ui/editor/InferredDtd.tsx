import { Download } from 'lucide-react';
import { useWorkspace } from '../../state/workspace';
import { download } from '../kit/download';
import { useReply } from '../kit/use-reply';
import { Editor } from './Editor';

export function InferredDtd() {
  const loads = useWorkspace((workspace) => workspace.loads);
  const text = useReply((service) => service.inferredDtd(), [loads]);
  if (text === undefined) return null;
  return (
    <>
      <div className="bar result-bar">
        <span className="muted clip">
          Inferred from the documents that have no DTD. To change it, save it and open the copy.
        </span>
        <span className="spacer" />
        <button className="button" onClick={() => download('inferred.dtd', text)}>
          <Download aria-hidden /> Save
        </button>
      </div>
      <Editor label="The inferred DTD" language="dtd" text={text} />
    </>
  );
}
