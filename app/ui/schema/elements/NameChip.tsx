import type { ElementGraph } from '../../../engine/analysis/overview/element-graph';
import { compact, counted } from '../../kit/amounts';

export interface Browsing {
  readonly graph: ElementGraph;
  readonly onSelect: (name: string) => void;
}

interface NameChipProps extends Browsing {
  readonly name: string;
  readonly occurs?: string;
  /** Absent where there is nothing to count in. */
  readonly uses?: number;
}

/** An element's name, which leads to it. */
export function NameChip({ name, occurs, uses, graph, onSelect }: NameChipProps) {
  const { isDeclared, comment } = graph.get(name) ?? {};
  return (
    <button
      className={`dtd-chip ${uses ? 'used' : ''} ${isDeclared ? '' : 'undeclared'}`}
      title={[isDeclared ? comment : 'Not declared', uses !== undefined && `${counted(uses, 'use')} here`]
        .filter(Boolean)
        .join('\n')}
      onClick={() => onSelect(name)}
    >
      <code>
        {name}
        <b>{occurs}</b>
      </code>{' '}
      {uses ? <span className="muted">{compact(uses)}</span> : null}
    </button>
  );
}
