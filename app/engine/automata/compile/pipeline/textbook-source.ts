/** The start of the pipeline for an expression or an automaton that was typed in. These accept or reject whole hedges. */
import { NodeKind } from '../../../tree/labels';
import type { Budget } from '../../../budget';
import { compileExpression } from '../../theory/hedges/compile';
import { lettersOf, parseExpression } from '../../theory/hedges/expression';
import { someOf } from '../../describe/naming';
import { alone, NAMELESS } from '../../run/steps';
import { determinise } from '../../theory/sha/determinise';
import { minimise } from '../../theory/sha/minimise';
import { parseRules } from '../../theory/sha/rule-text';
import { letterNamed } from '../../theory/sha/semantics';
import type { Sha } from '../../theory/sha/sha';
import type { Describe, Source } from './source';

function sourceOf(sha: Sha, describe: Describe, schema: Pick<Source, 'schema' | 'schemaFinal'>): Source {
  const { letters } = sha;

  return {
    sha,
    ...schema,
    describe,
    lettering: {
      lettersOf: ({ kinds, names }) =>
        Int32Array.from(kinds, (kind, label) =>
          kind === NodeKind.text ? alone(letterNamed(letters, names[label])) : NAMELESS,
        ),
      withPassed: (outcome) => outcome,
    },
    spelling: {
      testCount: 0,
      namesOf: (letter) => [letters[letter] ?? 'any other letter'],
      passedIn: () => undefined,
    },
    describeDerived:
      ({ origins }, earlier) =>
      (state) => {
        if (origins[state].length === 0)
          return { summary: 'sink', details: ['From here, nothing is accepted.'] };
        const names = origins[state].map((origin) => earlier(origin).summary).filter(Boolean);
        return {
          summary: someOf(names, 3),
          details: names.length > 0 ? [`It stands for ${someOf(names, 20)}.`] : [],
        };
      },
  };
}

/** `schemaText` is a second expression, for the hedges that can occur at all. */
export function expressionSource(text: string, schemaText: string, budget: Budget): Source {
  const expressions = [parseExpression(text, 'expression')];
  if (schemaText.trim() !== '') expressions.push(parseExpression(schemaText, 'schema'));
  const letters = lettersOf(...expressions);
  const [sha, schemaSha] = expressions.map((expression) => compileExpression(expression, letters, budget));
  const determinised = schemaSha && determinise(schemaSha, budget, schemaSha.final);
  return sourceOf(sha, () => ({ summary: '', details: [] }), {
    schema: determinised && minimise(determinised, budget),
  });
}

export function rulesSource(text: string): Source {
  const { sha, stateNames, schemaFinal } = parseRules(text, 'rules');
  return sourceOf(
    sha,
    (state) => ({ summary: `“${stateNames[state]}”`, details: [`The rules call it ${stateNames[state]}.`] }),
    { schemaFinal },
  );
}
