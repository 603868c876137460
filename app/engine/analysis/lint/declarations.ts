/** Bad defaults, and the other ways in which one declaration can be wrong by itself. */
import type { Dtd } from '../../schema/dtd/dtd';
import { namesEntities } from '../../schema/validate/attribute-types';
import { declarationFaults } from '../../schema/validate/declarations';
import { abridge, quoted, tag } from '../../schema/validate/wording';
import { placeOf, type Finding } from './finding';

export function* declarationFindings(dtd: Dtd): Generator<Finding> {
  const kind = 'declaration';
  for (const fault of declarationFaults(dtd))
    yield { ...placeOf(fault), kind, severity: 'error', message: fault.message };
  for (const problem of dtd.source?.misnested ?? []) yield { ...problem, kind, severity: 'error' };
  for (const [element, attributes] of dtd.attributes) {
    for (const attribute of attributes.values()) {
      const { name, type, default: preset } = attribute;
      if (!('value' in preset) || !namesEntities(type.kind)) continue;
      const unknown = preset.value.split(' ').find((value) => dtd.entities.get(value)?.kind !== 'unparsed');
      if (!unknown) continue;
      // A document may still declare the entity itself.
      const message = `The default of the attribute ${abridge(name)} of ${tag(element)} names ${quoted(unknown)}, which is not an unparsed entity. Declare it with NDATA.`;
      yield { ...placeOf(attribute), kind, severity: 'warning', element, message };
    }
  }
}
