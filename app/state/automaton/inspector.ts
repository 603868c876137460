/** What the Automaton tab is about: the current query, or an expression or automaton typed there. */
import { create } from 'zustand';
import type { ProjectionChoice } from '../../engine/automata/compile/compile';
import type { Subject } from '../../worker/inspector/subject';

export interface InspectorState {
  readonly kind: 'query' | 'expression' | 'rules';
  readonly expression: string;
  readonly schema: string;
  readonly rules: string;
  /** For an expression or rules: the projection, the hedges to try, one a line, and the one to play. */
  readonly projection: ProjectionChoice;
  readonly hedges: string;
  readonly hedge: string;
  /** For the query: the open document to play, or a hedge typed for it. */
  readonly input: number | 'hedge';
  readonly queryHedge: string;
  readonly panel: 'states' | 'run' | 'compare';
}

export const useInspector = create<InspectorState>(() => ({
  kind: 'query',
  expression: '<list any <item any> any> any',
  schema: '(mu t. <(list + item) t*>)*',
  rules: `# Is the first tree a list with an item?
initial start
tree-initial start
final yes
schema-final yes no

start -list-> list
start -item-> item
list @ item -> found
list @ list, found -> list
item @ list, item, found -> item
found @ list, item, found -> found
start @ found -> yes
start @ list, item -> no
yes @ list, item, found -> yes
no @ list, item, found -> no
`,
  projection: 'congruence',
  hedges: '<list <list <item>> <item <list>> <list>>\n<list <list <item>>>\n<item <item>>\n<list item>',
  hedge: '<list <list <item>> <item <list>> <list>>',
  input: 0,
  queryHedge: '',
  panel: 'states',
}));

export function subjectOf(
  { kind, expression, schema, rules, projection, hedge, input, queryHedge }: InspectorState,
  run: number,
): Subject {
  if (kind === 'query')
    return { source: { kind, run }, projection: 'auto', hedge: input === 'hedge' ? queryHedge : undefined };
  return {
    source: kind === 'rules' ? { kind, text: rules } : { kind, text: expression, schema },
    projection,
    hedge,
  };
}
