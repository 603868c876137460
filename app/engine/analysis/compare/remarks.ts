/** What a change to a DTD does besides making documents invalid. */
import { isDeterministic } from '../../schema/content/determinism';
import type { Dtd, EntityDeclaration } from '../../schema/dtd/dtd';
import { declarationFaults } from '../../schema/validate/declarations';
import { abridge, listed, quoted, tag } from '../../schema/validate/wording';
import { defaultOf } from '../instances/attribute-values';
import { isSameParticle } from './content';
import { attributeNames } from './spellings';

function* changesIn(element: string, before: Dtd, after: Dtd): Generator<string> {
  for (const name of attributeNames(element, before, after)) {
    const [was, is] = [before, after].map((dtd) => dtd.attributes.get(element)?.get(name));
    const [wasDefault, isDefault] = [was, is].map(defaultOf);
    const show = (value?: string) => (value === undefined ? 'none' : quoted(value));
    if (wasDefault !== isDefault && is?.default.kind !== 'required' && was?.default.kind !== 'required')
      yield `The default of ${abridge(name)} changes from ${show(wasDefault)} to ${show(isDefault)}`;
    if (was && is && (was.type.kind === 'CDATA') !== (is.type.kind === 'CDATA'))
      yield `Spare spaces in ${abridge(name)} are now ${is.type.kind === 'CDATA' ? 'kept' : 'dropped'}`;
  }
  const [was, is] = [before, after].map((dtd) => dtd.elements.get(element)?.content);
  const isSame =
    was?.kind === 'children' && is?.kind === 'children' && isSameParticle(was.particle, is.particle);
  if (is?.kind === 'children' && !isSame && !isDeterministic(is.particle))
    yield 'Validators will refuse the new content model, which is not deterministic,';
}

const meaningOf = (entity: EntityDeclaration) =>
  JSON.stringify(
    entity.kind === 'internal' ? entity.text : [entity.kind, entity.id.publicId, entity.id.systemId],
  );

/** `occurring` are the elements of the old DTD's documents. The same change in many elements is one remark. */
export function remarksOn(before: Dtd, after: Dtd, occurring: ReadonlySet<string>): string[] {
  const places = new Map<string, string[]>();
  for (const element of occurring) {
    for (const change of after.elements.has(element) ? changesIn(element, before, after) : [])
      if (!places.get(change)?.push(element)) places.set(change, [element]);
  }
  const [removed, changed]: string[][] = [[], []];
  for (const [name, entity] of before.entities) {
    const other = after.entities.get(name);
    if (other ? meaningOf(other) !== meaningOf(entity) : entity.kind !== 'unparsed')
      (other ? changed : removed).push(name);
  }
  const entity = (name: string) => `&${abridge(name)};`;
  const fault = declarationFaults(before).at(0);
  return [
    removed.length > 0 &&
      `The new DTD does not declare ${listed(removed.map(entity))}. A document that refers to a removed entity breaks.`,
    changed.length > 0 && `The new DTD gives another meaning to ${listed(changed.map(entity))}.`,
    ...[...places].map(([change, elements]) => `${change} in ${listed(elements.map(tag))}.`),
    fault && `The old DTD is faulty itself, and was compared as it is written. ${fault.message}`,
  ].filter((remark) => typeof remark === 'string');
}
