/** Puts a model that is not deterministic into words, with what can stand in for it. */
import type { ElementDeclaration, Particle } from '../../schema/dtd/dtd';
import type { Ambiguity } from '../../schema/content/ambiguity';
import type { Rewrite } from '../../schema/content/rewrite';
import { printContent } from '../../schema/dtd/print-dtd';
import { abridge, tag } from '../../schema/validate/wording';
import { placeOf, type Finding } from './finding';

const LONGEST_SEQUENCE = 30;

const printModel = (particle: Particle) => printContent({ kind: 'children', particle });

function adviceOn(rewrite: Rewrite): { advice: string; model?: Particle } {
  if (rewrite.kind === 'equivalent')
    return { advice: 'This deterministic model allows exactly the same content:', model: rewrite.model };
  const verdict = {
    none: 'No deterministic model allows exactly the same content.',
    'too long': 'A deterministic model of the same content exists, but the one found is too long to use.',
    'gave up': 'The search for a deterministic model of the same content gave up.',
  }[rewrite.kind];
  const offer =
    rewrite.kind === 'gave up'
      ? 'This deterministic one may allow more:'
      : 'This deterministic one is wider:';
  return { advice: rewrite.cover ? `${verdict} ${offer}` : verdict, model: rewrite.cover };
}

function cutAt(particle: Particle, positions: readonly number[]): string[] {
  const pieces = [''];
  printModel(particle)
    .split(/([^\s(),|?*+]+)/)
    .forEach((piece, index) => {
      if (positions.includes((index - 1) / 2)) pieces.push(piece, '');
      else pieces[pieces.length - 1] += piece;
    });
  return pieces;
}

export function ambiguityFinding(
  element: ElementDeclaration,
  particle: Particle,
  { children, positions }: Ambiguity,
  rewrite: Rewrite,
): Finding {
  const sequence = `${children.length > LONGEST_SEQUENCE ? '..., ' : ''}${children.slice(-LONGEST_SEQUENCE).map(abridge).join(', ')}`;
  const last = tag(children[children.length - 1]);
  const cause =
    children.length === 1
      ? `a first child ${last} can fit two places`
      : `in the sequence (${sequence}), the last ${last} can fit two places`;
  const { advice, model } = adviceOn(rewrite);
  const preamble = `The content model of ${tag(element.name)} is not deterministic: ${cause}. ${advice}`;
  return {
    ...placeOf(element),
    kind: 'ambiguous',
    severity: 'error',
    element: element.name,
    message: model ? `${preamble} ${printModel(model)}` : preamble,
    preamble,
    rivals: cutAt(particle, positions),
    model: model && printModel(model),
  };
}
