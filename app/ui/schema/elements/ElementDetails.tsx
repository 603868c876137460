import { useMemo } from 'react';
import type { Place } from '../../../engine/problem';
import type { ElementFacts } from '../../../engine/analysis/overview/element-facts';
import { printContent } from '../../../engine/schema/dtd/print-dtd';
import { listed } from '../../../engine/schema/validate/wording';
import { parentsIn } from '../../../state/schema/element-lookup';
import { showInSchemaTab } from '../../../state/schema/schema';
import { baseName } from '../../../state/sources/files';
import { showPlace } from '../../../state/view';
import { counted } from '../../kit/amounts';
import { Link } from '../../kit/controls';
import { AttributeList } from './AttributeList';
import { NameChip, type Browsing } from './NameChip';

const FEW_PARAMETERS = 3;

/** DTDs are often laid out in columns that are wider than this pane. */
const squeezed = (text: string) => text.replace(/\s+/g, ' ');

function PlaceLink({ place }: { readonly place: Place }) {
  const { file, line } = place;
  return (
    <Link title={`Open ${file} in the editor`} onClick={() => showPlace(place)}>
      {baseName(file)}:{line}
    </Link>
  );
}

function Content({ facts: { written, parameters, content } }: { readonly facts: ElementFacts }) {
  return (
    <>
      {written !== undefined && (
        <section aria-label="As written">
          <h3 className="caption">As written</h3>
          <pre>{squeezed(written)}</pre>
          {parameters.length > 0 && (
            <details open={parameters.length <= FEW_PARAMETERS}>
              <summary>
                {parameters.length} parameter {parameters.length === 1 ? 'entity' : 'entities'}
              </summary>
              {parameters.map(({ text, place }, index) => (
                <pre key={index}>
                  {squeezed(text)} <PlaceLink place={place} />
                </pre>
              ))}
            </details>
          )}
        </section>
      )}
      <section aria-label="Expanded">
        <h3 className="caption">Expanded</h3>
        <pre className="dtd-expanded" tabIndex={0}>
          {printContent(content)}
        </pre>
      </section>
    </>
  );
}

interface ElementDetailsProps extends Browsing {
  readonly name: string;
  /** Absent if the element is not declared. */
  readonly facts?: ElementFacts;
}

export function ElementDetails({ name, facts, ...browsing }: ElementDetailsProps) {
  const { graph } = browsing;
  const parents = useMemo(() => parentsIn(graph, name), [graph, name]);
  const uses = graph.get(name)?.uses ?? 0;
  return (
    <>
      <div className="bar">
        <h2 className="mono clip">{name}</h2>
        <span className="spacer" />
        <span className="muted">{uses > 0 ? counted(uses, 'use') : 'not used'} in the documents</span>
      </div>
      <div className="scroll dtd-details">
        {!facts ? (
          <p>
            A content model names this element, but nothing declares it.{' '}
            <Link onClick={() => showInSchemaTab({ panel: 'lint' })}>See the lint findings</Link>
          </p>
        ) : (
          <>
            <section>
              {facts.comment && <p>{facts.comment}</p>}
              <p className="muted">
                {facts.place ? (
                  <>
                    Declared at <PlaceLink place={facts.place} />
                  </>
                ) : (
                  'Inferred from the documents'
                )}
              </p>
            </section>
            <Content facts={facts} />
          </>
        )}
        <section aria-label="Parents">
          <h3 className="caption">Parents {parents.length > 1 && `(${parents.length})`}</h3>
          {parents.length === 0 && <p className="muted">No content model names it.</p>}
          <div className="dtd-chips">
            {parents.map((parent) => (
              <NameChip key={parent.name} {...parent} {...browsing} />
            ))}
          </div>
          {facts && facts.openParents.length > 0 && (
            <p className="muted">Like every element, it may stand in {listed(facts.openParents)} (ANY).</p>
          )}
        </section>
        {facts && <AttributeList facts={facts} />}
      </div>
    </>
  );
}
