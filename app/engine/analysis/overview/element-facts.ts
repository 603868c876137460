/** All that is shown about one declared element. */
import type { Tree } from '../../tree/tree';
import { declaredAttributes } from '../../schema/dtd/attributes';
import type { AttributeDeclaration, Dtd, ElementDeclaration, Written } from '../../schema/dtd/dtd';
import { automatonSketch, type AutomatonSketch } from './automaton-sketch';
import { usageOf, type ElementUsage } from './usage';

export interface ElementFacts extends ElementDeclaration {
  /** Absent from a DTD that was inferred. */
  readonly written?: string;
  /** The parameter entities that its declaration uses, and those that they use in turn. */
  readonly parameters: readonly Written[];
  readonly attributes: readonly AttributeDeclaration[];
  /** The elements whose content is `ANY`, and so may be this one. */
  readonly openParents: readonly string[];
  readonly automaton?: AutomatonSketch;
  readonly usage: ElementUsage;
}

function parametersIn(text: string, dtd: Dtd): Written[] {
  const found = new Set<Written>();
  const lookIn = (written: string) => {
    for (const [, name] of written.matchAll(/%([^\s%;]+);/g)) {
      const parameter = dtd.source?.parameters.get(name);
      if (parameter) found.add(parameter);
    }
  };
  lookIn(text);
  for (const parameter of found) lookIn(parameter.text);
  return [...found];
}

export function* elementFacts(
  element: ElementDeclaration,
  dtd: Dtd,
  trees: readonly Tree[],
): Generator<number, ElementFacts> {
  const usage = yield* usageOf(element, dtd, trees);
  const written = dtd.source?.elements.get(element.name)?.text;
  return {
    ...element,
    written,
    parameters: parametersIn(written ?? '', dtd),
    attributes: declaredAttributes(element.name, dtd),
    openParents: [...dtd.elements.values()].flatMap(({ name, content }) =>
      content.kind === 'any' ? name : [],
    ),
    automaton: automatonSketch(element.content),
    usage,
  };
}
