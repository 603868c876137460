import type { ReactNode } from 'react';
import type { Occurrence, Particle } from '../../../engine/schema/dtd/dtd';
import type { ElementFacts } from '../../../engine/analysis/overview/element-facts';
import { compact, counted } from '../../kit/amounts';
import { Empty } from '../../kit/controls';
import { NameChip, type Browsing } from './NameChip';

const HOW_OFTEN: Record<Occurrence, string> = {
  '': '',
  '?': 'optional',
  '*': 'any number of times',
  '+': 'once or more',
};

function Group({
  kind,
  occurs,
  children,
}: {
  kind: 'sequence' | 'choice';
  occurs: Occurrence;
  children: ReactNode;
}) {
  return (
    <div className={`dtd-group ${kind} ${occurs === '?' || occurs === '*' ? 'optional' : ''}`}>
      <span className="muted">
        {kind === 'choice' ? 'one of' : 'in order'}
        {occurs && `, ${HOW_OFTEN[occurs]}`}
      </span>
      <div>{children}</div>
    </div>
  );
}

/** The model as nested boxes: a sequence runs down, and a choice across. */
export function ModelDiagram({ facts, ...browsing }: Browsing & { readonly facts: ElementFacts }) {
  const { name, content, usage } = facts;
  if (content.kind === 'empty')
    return <Empty title={`${name} is EMPTY`}>It may hold neither text nor elements.</Empty>;
  if (content.kind === 'any')
    return <Empty title={`${name} is ANY`}>It may hold text and all declared elements, in any order.</Empty>;

  // Names are drawn from left to right, which is how their counts are numbered.
  const counts = (usage.count > 0 ? (usage.positions ?? []) : []).values();
  const chip = (child: string, occurs: Occurrence, key: number) => (
    <NameChip key={key} name={child} occurs={occurs} uses={counts.next().value} {...browsing} />
  );
  const draw = (particle: Particle, key: number, isStep = false): ReactNode => {
    if (particle.kind !== 'name') {
      return (
        <Group key={key} kind={particle.kind} occurs={particle.occurs}>
          {particle.items.map((item, index) => draw(item, index, particle.kind === 'sequence'))}
        </Group>
      );
    }
    if (!isStep) return chip(particle.name, particle.occurs, key);
    return (
      <div key={key} className="dtd-step">
        {chip(particle.name, particle.occurs, key)}{' '}
        <span className="muted">{HOW_OFTEN[particle.occurs]}</span>
      </div>
    );
  };
  const text = (
    <span className={`dtd-chip ${usage.withText > 0 ? 'used' : ''}`}>
      <code>#PCDATA</code> {usage.withText > 0 && <span className="muted">in {compact(usage.withText)}</span>}
    </span>
  );

  return (
    <>
      <div className="scroll dtd-diagram" role="group" aria-label={`The content of ${name}`} tabIndex={0}>
        {content.kind === 'children' ? (
          draw(content.particle, 0)
        ) : content.names.length === 0 ? (
          text
        ) : (
          <Group kind="choice" occurs="*">
            {text}
            {content.names.map((child, index) => chip(child, '', index))}
          </Group>
        )}
      </div>
      <p className="foot dtd-foot">
        {usage.count === 0
          ? `No open document of this DTD has ${name}.`
          : usage.positions
            ? `Numbers count the children at each place, in ${counted(usage.count - usage.misfits, 'element')}.`
            : 'Gave up counting: the model is too large.'}
        {usage.misfits > 0 && ` Left out: ${compact(usage.misfits)} whose children do not fit the model.`}
      </p>
    </>
  );
}
