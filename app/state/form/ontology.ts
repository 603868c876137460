/** Ontology mode (EquiX-reg): one vocabulary over documents of different DTDs, looked for at any depth. */
import { isXmlRowName } from '../../engine/query/form/form';
import type { Field, Outline } from '../../engine/schema/outline';
import { fieldsBeneath, findFields, type Found } from './fields';
import { editRow } from './form';
import { openQueryOf, updateCatalog, type Catalog, type Ontology } from '../workspace';

export const ontologyOf = ({ ontology, report }: Catalog): Ontology =>
  ontology ?? { isOn: report.isMixed, terms: '' };

export const termsIn = (terms: string): string[] => [
  ...new Set(terms.split(/[\s,;]+/).filter((name) => isXmlRowName(name))),
];

/** What is offered inside these elements: all the names that can lie beneath them, or the user's terms. */
export function ontologyFields(
  outline: Outline,
  terms: readonly string[],
  elements: readonly string[],
): Field[] {
  const fields = fieldsBeneath(outline, elements).map((field) => ({ ...field, occurs: undefined }));
  return terms.length > 0
    ? terms.map((name) => fields.find((field) => field.name === name) ?? { name, isUsed: false })
    : fields;
}

/** The terms that hold the text, each once, and to be looked for at any depth. */
export function findTerms(
  outline: Outline,
  terms: readonly string[],
  roots: readonly string[],
  text: string,
): Found[] {
  const found = findFields(outline, roots, text).filter(
    ({ field }) => terms.length === 0 || terms.includes(field.name),
  );
  const countOf = (name: string) =>
    outline.places?.reduce((sum, place) => sum + (place.name === name ? place.count : 0), 0);
  return [...new Map(found.map(({ field }) => [field.name, { field, count: countOf(field.name) }])).values()];
}

export function setOntology(catalog: Catalog, change: Partial<Ontology>): void {
  updateCatalog(catalog.id, () => ({ ontology: { ...ontologyOf(catalog), ...change } }));
  const root = openQueryOf(catalog).history.present;
  if (change.isOn && root.name !== '*') editRow(root.id, { name: '*' });
}
