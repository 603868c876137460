import type { AttributeDeclaration } from '../../../engine/schema/dtd/dtd';
import type { ElementFacts } from '../../../engine/analysis/overview/element-facts';
import type { AttributeUsage } from '../../../engine/analysis/overview/usage';
import { printDefault } from '../../../engine/schema/dtd/print-dtd';
import { compact } from '../../kit/amounts';

const MOST_STRAY_VALUES = 10;

interface ValuesProps {
  readonly declaration: AttributeDeclaration;
  readonly used?: AttributeUsage;
  readonly total: number;
}

function Values({ declaration: { type, default: preset }, used, total }: ValuesProps) {
  if (!('values' in type)) return null;
  const strays = [...(used?.values.keys() ?? [])].filter((value) => !type.values.includes(value));
  const defaulted = total - (used?.count ?? 0);
  return (
    <div className="dtd-chips">
      {[...new Set(type.values), ...strays.slice(0, MOST_STRAY_VALUES)].map((value) => {
        const count = used?.values.get(value) ?? 0;
        const notes = [
          count > 0 && compact(count),
          'value' in preset && preset.value === value && defaulted > 0 && `${compact(defaulted)} by default`,
        ].filter(Boolean);
        const isAllowed = type.values.includes(value);
        return (
          <span
            key={value}
            className={`dtd-chip ${isAllowed ? (notes.length > 0 ? 'used' : '') : 'undeclared'}`}
          >
            <code>{value}</code>{' '}
            {notes.length > 0 && (
              <span className="muted">
                {notes.join(' + ')}
                {!isAllowed && ', not allowed'}
              </span>
            )}
          </span>
        );
      })}
    </div>
  );
}

export function AttributeList({ facts: { attributes, usage } }: { readonly facts: ElementFacts }) {
  const undeclared = [...usage.attributes.keys()].filter(
    (name) => !attributes.some((each) => each.name === name),
  );
  const share = (name: string) =>
    usage.count > 0 && (
      <span className="muted dtd-share" title="How many of the elements have it written">
        {compact(usage.attributes.get(name)?.count ?? 0)} of {compact(usage.count)}
      </span>
    );
  return (
    <section aria-label="Attributes">
      <h3 className="caption">Attributes {attributes.length > 1 && `(${attributes.length})`}</h3>
      {attributes.length === 0 && <p className="muted">None is declared.</p>}
      <ul className="dtd-attributes">
        {attributes.map((declaration) => {
          const { name, type, default: preset, comment } = declaration;
          return (
            <li key={name}>
              {share(name)}
              <code>
                <b>{name}</b>{' '}
                <span className="muted">
                  {type.kind !== 'enumeration' && type.kind} {printDefault(preset)}
                </span>
              </code>
              <Values declaration={declaration} used={usage.attributes.get(name)} total={usage.count} />
              {comment && (
                <p className="muted" title={comment}>
                  {comment}
                </p>
              )}
            </li>
          );
        })}
        {undeclared.map((name) => (
          <li key={name}>
            {share(name)}
            <code>
              <b>{name}</b>
            </code>{' '}
            <span className="danger">not declared</span>
          </li>
        ))}
      </ul>
    </section>
  );
}
