import { setOntology } from '../../state/form/ontology';
import type { Catalog } from '../../state/workspace';
import { SearchBox } from '../kit/controls';

export function OntologyBar({ catalog, terms }: { readonly catalog: Catalog; readonly terms: string }) {
  return (
    <div className="hint ontology">
      <span className="muted">
        <strong>Ontology mode:</strong> names from all the documents, at any depth.
      </span>
      <SearchBox
        label="Terms of the ontology"
        placeholder="Or only these terms: title, author, @year"
        value={terms}
        onChange={(typed) => setOntology(catalog, { terms: typed })}
      />
    </div>
  );
}
