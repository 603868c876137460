/** Writes the rules of a program, one a line. Reached predicates are `q1`, `q2` and so on, and asked ones `c1`, `c2`. */
import { cached } from '../../cached';
import { testLabel } from '../../query/text/text-test';
import { labelName, relationOf } from './notation';
import { headOf, isGoal, type Edge, type Literal, type Predicate, type Program, type Rule } from './program';

export function printRules({ rules, start, answer, tests }: Program): string[] {
  const names = new Map([
    [start, 'start'],
    [answer, 'answer'],
  ]);
  const counts = { q: 0, c: 0, j: 0 };
  function nameOf(predicate: Predicate): string {
    const letter = predicate.isNullary ? 'j' : predicate.mode === 'reached' ? 'q' : 'c';
    return cached(names, predicate, () => `${letter}${++counts[letter]}`);
  }
  const call = (predicate: Predicate, variable: string) =>
    `${nameOf(predicate)}(${predicate.isNullary ? '' : variable})`;

  function literalText(literal: Literal, variable: string): string {
    if (literal.kind === 'node') return `node(${variable})`;
    const sign = literal.isNegated ? 'not ' : '';
    if (literal.kind === 'call') return sign + call(literal.predicate, variable);
    const name =
      literal.kind === 'label' ? `node_${labelName(literal.test)}` : `{${testLabel(tests[literal.test])}}`;
    return `${sign}${name.replace(/[\r\n]/g, ' ')}(${variable})`;
  }

  function edgeTexts(edge: Edge | undefined, from: string, to: string): string[] {
    if (!edge || edge.to === 'nowhere' || edge.to === 'anywhere') return [];
    if (edge.to === 'ranked') {
      const { candidates, along } = edge;
      const among = isGoal(candidates)
        ? `${nameOf(candidates.start)} to ${nameOf(candidates.answer)}`
        : [along?.axis, ...candidates.map((literal) => literalText(literal, to))].join(', ');
      return [`nth[${among}](${from}, ${to})`];
    }
    const [name, isInverse] = relationOf(edge);
    return [isInverse ? `${name}(${to}, ${from})` : `${name}(${from}, ${to})`];
  }

  return rules.map((rule: Rule) => {
    const { from, before, edge, after, to } = rule;
    const isReached = from.mode === 'reached';
    const [here, there] = !edge || edge.to === 'nowhere' ? 'xx' : isReached ? 'yx' : 'xy';
    const head = call(headOf(rule), 'x');
    const body = [
      ...(isReached ? [call(from, here)] : edge?.to === 'nowhere' ? ['node(x)'] : []),
      ...before.map((literal) => literalText(literal, here)),
      ...edgeTexts(edge, here, there),
      ...after.map((literal) => literalText(literal, there)),
      ...(to && !isReached ? [call(to, there)] : []),
    ];
    return `${head} :- ${body.join(', ') || 'node(x)'}.`;
  });
}
