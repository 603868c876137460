import { useMemo, useState } from 'react';
import type { NeededEdge, NeededGraph, NeededNode } from '../../worker/datalog/needed-graph';
import { sized, type Picture } from '../automaton/graph/picture';
import { PictureCanvas } from '../automaton/graph/PictureCanvas';
import './datalog.css';

const ROLE_WORDS = { answer: 'an answer', needed: 'needed', unneeded: 'never visited', jump: 'a jump' };

const spoken = ({ path, label, role }: NeededNode) =>
  `${path}${label ? `, labelled ${label}` : ''}: ${ROLE_WORDS[role]}`;

/** Nodes are wider than high, so a sample or an edge list of more than this is drawn from the top down where there is room. */
const MOST_SIDEWAYS = 10;

function pictureOf({ nodes, edges, isWhole }: NeededGraph, hasRoom: boolean): Picture {
  const loopOf = (place: number) => {
    const loops = edges.filter(({ from, to }) => from === place && to === place);
    return loops.length > 0 ? loops.map(({ label }) => label).join(', ') : undefined;
  };
  return {
    isSideways: !hasRoom || nodes.length <= MOST_SIDEWAYS || (isWhole && nodes[0].label === undefined),
    isSparse: true,
    nodes: nodes.map((node, place) =>
      sized({
        id: String(node.node),
        label: node.name,
        note: node.label,
        spoken: spoken(node),
        className: node.role,
        isStart: node.isStart,
        isFinal: node.role === 'answer',
        loop: loopOf(place),
      }),
    ),
    edges: edges
      .filter(({ from, to }) => from !== to)
      .map((edge: NeededEdge) => ({
        ...edge,
        className: edge.role,
        spoken: `${nodes[edge.from].name} ${edge.label || 'to'} ${nodes[edge.to].name}: ${ROLE_WORDS[edge.role]}`,
      })),
  };
}

/** The data, with the top-down needed subgraph marked on it. */
export function NeededPicture({
  graph,
  hasLegend = true,
}: {
  readonly graph: NeededGraph;
  readonly hasLegend?: boolean;
}) {
  const picture = useMemo(() => pictureOf(graph, hasLegend), [graph, hasLegend]);
  const [selected, setSelected] = useState<string>();
  const node = graph.nodes.find((each) => String(each.node) === selected);
  return (
    <div className="pane needed-picture">
      <PictureCanvas
        label="The needed subgraph"
        picture={picture}
        selected={selected}
        onSelect={setSelected}
        smallestFit={!hasLegend ? 0.3 : graph.isWhole ? 0.55 : 0.75}
      />
      {hasLegend && (
        <p className="foot needed-legend">
          {Object.entries(ROLE_WORDS).map(([role, words]) => (
            <span key={role}>
              <i className={role} /> {words}
            </span>
          ))}
          <span className="spacer" />
          <span className="clip" role="status">
            {node ? spoken(node) : !graph.isWhole && 'A sample of what was needed'}
          </span>
        </p>
      )}
    </div>
  );
}
