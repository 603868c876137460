import { Equal, Eye, X } from 'lucide-react';
import { useState } from 'react';
import { addNode } from '../../state/form/adding';
import { selectNode, useResults } from '../../state/results/results';
import { showSource } from '../../state/view';
import type { Source } from '../../engine/table/table';
import { IconButton, Link } from '../kit/controls';
import { CopyButton } from '../kit/CopyButton';
import { Menu, MenuItem } from '../kit/Menu';
import { TabbedPane } from '../kit/Tabs';
import { useReply } from '../kit/use-reply';
import { Why } from './Why';

export function NodeDetail({ address }: { readonly address: Source }) {
  const catalogId = useResults((results) => results.catalogId);
  const node = useReply((service) => service.sources.node(catalogId, address), [address]);
  const isOwn = !address.catalog;
  const isForm = useResults(({ run }) => run?.isForm) && address.catalog === undefined;
  const [tab, setTab] = useState<'why' | 'source'>('why');
  if (!node) return null;
  const { path, file, line, column, source, names, value } = node;
  const framed = (content: React.ReactNode) => (
    <>
      <div className="bar node-path">
        <code className="clip" title={path}>
          {path}
        </code>
        <span className="spacer" />
        {!isOwn && (
          <span className="muted clip">
            {file}, line {line}
          </span>
        )}
        {line && isOwn && (
          <Link title={`Open ${file} in the editor`} onClick={() => showSource({ path: file, line, column })}>
            line {line}
          </Link>
        )}
      </div>
      {content}
    </>
  );
  const sourceText = (
    <pre className="scroll node-source" tabIndex={0}>
      {source}
    </pre>
  );

  return (
    <TabbedPane
      label="Selected node"
      value={isForm ? tab : 'source'}
      onChange={setTab}
      tabs={[
        ...(isForm ? [['why', 'Why', framed(<Why address={address} />)] as const] : []),
        ['source', line ? 'Source' : 'Edges', framed(sourceText)],
      ]}
    >
      <span className="spacer" />
      {line && isOwn && (
        <Menu label="Add to the form" disabled={names.length === 0}>
          <MenuItem icon={Eye} onSelect={() => addNode(names)}>
            Show <code>{names.at(-1)}</code>
          </MenuItem>
          <MenuItem icon={Equal} disabled={value === undefined} onSelect={() => addNode(names, value)}>
            Ask for this value<small className="clip">{value ?? 'It has no short value.'}</small>
          </MenuItem>
        </Menu>
      )}
      <CopyButton label="Copy path" text={path} />
      <IconButton icon={X} label="Close the selected node" onClick={() => selectNode(undefined)} />
    </TabbedPane>
  );
}
