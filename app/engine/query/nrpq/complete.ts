/** Completion for NRPQ: the edges and node labels of the graph, and the words of the language. */
import type { Outline } from '../../schema/outline';
import { wordOrQuoted } from '../cursor';
import type { CompletionItem, Completions } from '../xpath/complete';
import { DOCUMENT_EDGE_LABELS } from './lower';
import { NRPQ_NAME } from './parse';

const WORDS: readonly CompletionItem[] = [
  { label: 'edge', kind: 'axis', detail: 'an edge of any label' },
  { label: 'goto(', kind: 'function', detail: 'goto(filter): to every node of which it is true' },
  ...['not', 'and', 'or', 'true'].map((label): CompletionItem => ({ label, kind: 'function' })),
];

const LAST_WORD = new RegExp(`(${NRPQ_NAME.source})?$`, 'u');

export function completeNrpq(text: string, offset: number, { graph, elements }: Outline): Completions {
  const names = [...elements.values()].flatMap(({ fields }) => fields.map(({ name }) => name));
  const written = (name: string) => wordOrQuoted(name, NRPQ_NAME);
  const labels = new Set(graph?.nodeLabels ?? names.filter((name) => name !== '*'));
  return {
    from: text.slice(0, offset).search(LAST_WORD),
    items: [
      ...(graph?.edgeLabels ?? DOCUMENT_EDGE_LABELS).map((label): CompletionItem => ({
        label: `edge_${written(label)}`,
        kind: 'axis',
      })),
      ...WORDS,
      ...Array.from(labels, (label): CompletionItem => ({ label: written(label), kind: 'element' })),
    ],
  };
}
