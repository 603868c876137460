import { inferredName } from '../../state/view';
import { useWorkspace } from '../../state/workspace';
import { SaveButton } from '../kit/controls';
import { download } from '../kit/download';
import { useReply } from '../kit/use-reply';
import { Editor } from './Editor';

export function InferredSchema({ isJson }: { readonly isJson: boolean }) {
  const loads = useWorkspace((workspace) => workspace.loads);
  const text = useReply((service) => service.sources.inferredSchema(), [loads]);
  if (text === undefined) return null;
  return (
    <>
      <div className="bar result-bar">
        <span className="muted clip">
          {isJson
            ? 'A JSON Schema that all the records obey. The form is drawn from it.'
            : 'Inferred from the documents that have no DTD. To change it, save it and open the copy.'}
        </span>
        <span className="spacer" />
        <SaveButton onClick={() => download(isJson ? 'inferred.schema.json' : 'inferred.dtd', text)} />
      </div>
      <Editor label={`The ${inferredName(isJson)}`} language={isJson ? 'json' : 'dtd'} text={text} />
    </>
  );
}
