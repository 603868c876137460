/** Writes a form file: a row a line, with the fields that are at their default left out. */
import type { Step } from '../steps/steps';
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

/** On one line, with spaces as the rows have them. */
function printValue(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(printValue).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return literal(value);
  const fields = Object.entries(value).filter(([, inner]) => inner !== undefined && inner !== false);
  return `{ ${fields.map(([name, inner]) => `${literal(name)}: ${printValue(inner)}`).join(', ')} }`;
}

function printStep(step: Step<Form | string>): string {
  if (step.op !== 'join') return printValue(step);
  const other = (typeof step.with === 'string' ? step.with : printForm(step.with))
    .trim()
    .replaceAll('\n', '\n    ');
  return `${printValue({ ...step, with: undefined }).slice(0, -2)}, "with": ${other} }`;
}

/** The form of a join may also be given as the text of its file. */
export type PrintableForm = Omit<Form, 'table'> & {
  readonly table?: { readonly record?: string; readonly steps?: readonly Step<Form | string>[] };
};

export function printForm({
  version,
  namespaces = {},
  root,
  table: { record, steps = [] } = {},
}: PrintableForm): string {
  const shape = [
    ...(record === undefined ? [] : [field('record', record)]),
    ...(steps.length > 0 ? [`"steps": [\n    ${steps.map(printStep).join(',\n    ')}\n  ]`] : []),
  ];
  const fields = [
    field('version', version),
    ...(Object.keys(namespaces).length > 0 ? [`"namespaces": ${printValue(namespaces)}`] : []),
    `"root": ${printRow(root, '  ')}`,
    ...(shape.length > 0 ? [`"table": { ${shape.join(', ')} }`] : []),
  ];
  return `{\n  ${fields.join(',\n  ')}\n}\n`;
}
