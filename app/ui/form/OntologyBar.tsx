import { setOntology } from '../../state/form/ontology';
import type { Catalog } from '../../state/workspace';

export function OntologyBar({ catalog, terms }: { readonly catalog: Catalog; readonly terms: string }) {
  return (
    <div className="hint ontology">
      <span className="muted">
        <strong>Ontology mode:</strong> names from all the documents, at any depth.
      </span>
      <input
        className="field"
        type="search"
        aria-label="Terms of the ontology"
        placeholder="Or only these terms: title, author, @year"
        spellCheck={false}
        value={terms}
        onChange={({ target }) => setOntology(catalog, { terms: target.value })}
      />
    </div>
  );
}
