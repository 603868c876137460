import { X } from 'lucide-react';
import { useResults } from '../../state/results';
import { showSource } from '../../state/view';
import type { NodeAddress } from '../../worker/run-record';
import { IconButton } from '../kit/controls';
import { useReply } from '../kit/use-reply';

export function NodeDetail({ address }: { readonly address: NodeAddress }) {
  const node = useReply((service) => service.nodeSource(address), [address]);
  if (!node) return null;
  const { path, file, line, column, source } = node;
  return (
    <section className="node-detail" aria-label="Selected node">
      <div className="bar result-bar">
        <code className="clip" title={path}>
          {path}
        </code>
        <span className="spacer" />
        <button
          className="link"
          title={`Open ${file} in the editor`}
          onClick={() => showSource({ path: file, line, column })}
        >
          line {line}
        </button>
        <IconButton
          icon={X}
          label="Close the selected node"
          onClick={() => useResults.setState({ selectedNode: undefined })}
        />
      </div>
      <pre className="scroll" tabIndex={0}>
        {source}
      </pre>
    </section>
  );
}
