/** Writes a form file: a row a line, with the fields that are at their default left out. */
import { ROW_DEFAULTS, TEST_DEFAULTS, type Aggregate, type Form, type Row, type Test } from './form';

const literal = (value: unknown) => (typeof value === 'bigint' ? String(value) : JSON.stringify(value));

const field = (name: string, value: unknown) => `"${name}": ${literal(value)}`;

function changed<Key extends string>(
  value: Partial<Record<NoInfer<Key>, unknown>>,
  defaults: typeof value,
  keys: Key[],
) {
  return keys.filter((key) => value[key] !== defaults[key]).map((key) => field(key, value[key]));
}

function printTest(test: Test): string {
  const options = changed(test, TEST_DEFAULTS, ['not', 'ignoreCase', 'follow', 'on']);
  return `{ ${[field('op', test.op), field('value', test.value), ...options].join(', ')} }`;
}

function printAggregate({ function: kind, having, per, as }: Aggregate): string {
  const fields = [field('function', kind)];
  if (having) fields.push(`"having": { ${field('op', having.op)}, ${field('value', having.value)} }`);
  if (per) fields.push(field('per', per));
  if (as) fields.push(field('as', as));
  return `{ ${fields.join(', ')} }`;
}

function printRow(row: Row, indent: string): string {
  const fields = [
    field('name', row.name),
    ...changed(row, ROW_DEFAULTS, [
      'axis',
      'position',
      'arrayDepth',
      'quantifier',
      'match',
      'show',
      'as',
      'nameAs',
      'read',
    ]),
  ];
  if (row.tests.length > 0) fields.push(`"tests": [${row.tests.map(printTest).join(', ')}]`);
  if (row.aggregates?.length) fields.push(`"aggregates": [${row.aggregates.map(printAggregate).join(', ')}]`);
  if (row.children.length > 0) {
    const inner = `${indent}  `;
    const children = row.children.map((child) => inner + printRow(child, inner));
    fields.push(`"children": [\n${children.join(',\n')}\n${indent}]`);
  }
  return `{ ${fields.join(', ')} }`;
}

export function printForm({ version, namespaces = {}, root, table }: Form): string {
  const prefixes = Object.entries(namespaces).map(([prefix, uri]) => `${literal(prefix)}: ${literal(uri)}`);
  const fields = [
    field('version', version),
    ...(prefixes.length > 0 ? [`"namespaces": { ${prefixes.join(', ')} }`] : []),
    `"root": ${printRow(root, '  ')}`,
    ...(table?.record === undefined ? [] : [`"table": { ${field('record', table.record)} }`]),
  ];
  return `{\n  ${fields.join(',\n  ')}\n}\n`;
}
