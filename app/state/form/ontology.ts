/** Ontology mode (EquiX-reg): one vocabulary over documents of different DTDs, looked for at any depth. */
import { isXmlRowName } from '../../engine/query/form/form';
import type { Field, Outline } from '../../engine/schema/outline';
import type { DraftRow } from './draft';
import { fieldsBeneath } from './fields';
import { findFields, type Found } from './finding';
import { totalOf } from './row-places';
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
  draft: DraftRow,
  text: string,
): Found[] {
  const fields = findFields(outline, draft, text).map(({ field }) => field);
  return [...new Map(fields.map((field) => [field.name, field])).values()]
    .filter(({ name }) => terms.length === 0 || terms.includes(name))
    .map((field) => ({
      field,
      under: draft,
      legs: [{ field, isDeep: true }],
      count: outline.hasAllPlaces
        ? totalOf(outline.places?.filter((place) => place.field.name === field.name) ?? [])
        : undefined,
    }));
}

export function setOntology(catalog: Catalog, change: Partial<Ontology>): void {
  updateCatalog(catalog.id, () => ({ ontology: { ...ontologyOf(catalog), ...change } }));
  const root = openQueryOf(catalog).history.present;
  if (change.isOn && root.name !== '*') editRow(root.id, { name: '*' });
}
