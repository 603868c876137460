/** Writes an inferred shape as a JSON Schema that all of its documents obey. */
import type { Shape } from './json-shape';

/** Arrays that nest deeper than this are written as a schema that refers to itself. */
const DEEPEST_WRITTEN = 8;

export function printJsonSchema(top: Shape): string {
  let anchors = 0;

  function schemaOf({ types, depths, deepest, members, rest, objects }: Shape): object {
    const typed = (names: string[]) =>
      names.length > 0 ? { type: names.length > 1 ? names : names[0] } : {};
    const required = [...members].flatMap(([key, { holders }]) => (holders === objects ? key : []));
    const inside = {
      properties:
        members.size > 0
          ? Object.fromEntries([...members].map(([key, inner]) => [key, schemaOf(inner)]))
          : undefined,
      required: required.length > 0 ? required : undefined,
      additionalProperties: rest && {
        description: `${rest.keys.length} keys, such as ${rest.keys.slice(0, 3).join(', ')}`,
        ...schemaOf(rest.shape),
      },
    };
    const [depth = 1] = depths;
    if (depths.size > 1 || deepest > depth || depth > DEEPEST_WRITTEN) {
      const $anchor = `nested-${++anchors}`;
      return { $anchor, ...typed([...types, 'array']), ...inside, items: { $ref: `#${$anchor}` } };
    }
    let schema: object = { ...typed([...types]), ...inside };
    for (let level = 0; level < depth; level++) schema = { type: 'array', items: schema };
    return schema;
  }

  const schema = { $schema: 'https://json-schema.org/draft/2020-12/schema', ...schemaOf(top) };
  return `${JSON.stringify(schema, undefined, 2)}\n`;
}
