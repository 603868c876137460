/** The plainest reason for a query to have no answer: a name that cannot stand where the query looks for it. */
import { fitsName, type Filter, type LabelTest, type Path } from '../../query/path-query';
import { Sizes } from '../instances/sizes';
import { NodeKind } from '../../tree/labels';
import { NodeTypes, type Label, type Universe } from './node-types';
import { whyInvalid } from '../instances/why-invalid';

/** The labels that a path may have reached, and those that it took its last named step from. */
interface Trail {
  readonly at: readonly Label[];
  readonly from: readonly Label[];
  readonly how: 'in' | 'at any depth in' | 'beside';
}

const KIND_WORDS = {
  [NodeKind.text]: 'text',
  [NodeKind.comment]: 'comment',
  [NodeKind.instruction]: 'instruction',
};

function written({ nodeKind, name, prefix, localName }: LabelTest): string {
  if (nodeKind in KIND_WORDS) return KIND_WORDS[nodeKind as keyof typeof KIND_WORDS];
  const shown = name ?? (prefix ? `${prefix}:*` : localName && `*:${localName}`);
  return nodeKind === NodeKind.attribute ? (shown ? `@${shown}` : 'attribute') : (shown ?? 'element');
}

const fits = (test: LabelTest, label: Label) => label.kind === test.nodeKind && fitsName(test, label.name);

function sentence(test: LabelTest, { from, how }: Trail, { dtd, roots }: Universe): string {
  const { name } = test;
  if (test.nodeKind === NodeKind.element && name !== undefined && Sizes.of(dtd).of(name) === Infinity)
    return whyInvalid(name, dtd);
  if (from[0].kind === NodeKind.document)
    return how === 'in'
      ? `The root is ${roots.join(' or ')}, and never ${written(test)}.`
      : `No ${written(test)} can occur under the root ${roots.join(' or ')}.`;
  const names = from.map((label) => written({ kind: 'label', nodeKind: label.kind, name: label.name }));
  return `The DTD allows no ${written(test)} ${how} ${names.slice(0, 3).join(' or ')}${names.length > 3 ? ' and the like' : ''}.`;
}

export function missingName(query: Path, universe: Universe): string | undefined {
  const types = new NodeTypes(universe, {
    seesAttribute: () => true,
    seesAttributeOrder: false,
    instructions: [],
  });
  const groupsIn = (labels: readonly Label[]) => new Set(labels.flatMap((label) => types.inside(label)));
  const below = (labels: readonly Label[]) => [...new Set([...groupsIn(labels)].flat())];
  const above = (labels: ReadonlySet<Label>) => {
    const holding = new Set(
      [...groupsIn(types.labels)].filter((group) => group.some((label) => labels.has(label))),
    );
    return types.labels.filter((label) => types.inside(label).some((group) => holding.has(group)));
  };
  let reason: string | undefined;
  // A query that shares its parts can be exponentially larger written out.
  let steps = 2000;

  /** Of alternatives, only if all fail is the first one's failure the reason. */
  function either(trail: Trail, branches: (() => Trail)[]): Trail {
    const at = [...new Set(branches.flatMap((branch) => branch().at))];
    if (at.length > 0) reason = undefined;
    return { ...trail, at };
  }

  function kept(filter: Filter, trail: Trail): Trail {
    if (trail.at.length === 0 || steps-- < 0) return trail;
    switch (filter.kind) {
      case 'label': {
        const at =
          filter.nodeKind === NodeKind.instruction
            ? trail.at
            : trail.at.filter((label) => fits(filter, label));
        if (at.length === 0) reason ??= sentence(filter, trail, universe);
        return { ...trail, at };
      }
      case 'and':
        for (const part of filter.filters) trail = kept(part, trail);
        return trail;
      case 'or':
        return either(
          trail,
          filter.filters.map((part) => () => kept(part, trail)),
        );
      case 'exists':
        return after(filter.path, trail).at.length > 0 ? trail : { ...trail, at: [] };
      default:
        return trail;
    }
  }

  function after(path: Path, trail: Trail, wasBare = false): Trail {
    const { at } = trail;
    if (at.length === 0) return trail;
    switch (path.kind) {
      case 'child':
      case 'firstChild': {
        const next: Trail = {
          at: below(at),
          ...(wasBare ? { from: trail.from, how: 'at any depth in' } : { from: at, how: 'in' }),
        };
        if (next.at.length === 0) reason ??= `The DTD allows nothing in ${at[0].name || 'that node'}.`;
        return next;
      }
      case 'nextSibling':
        return {
          at: below(above(new Set(at))),
          from: wasBare ? trail.from : at,
          how: 'beside',
        };
      case 'filter':
        return kept(path.filter, trail);
      case 'sequence':
        for (const step of path.paths) {
          trail = after(step, trail, wasBare);
          wasBare = step.kind !== 'filter';
        }
        return trail;
      case 'move':
      case 'goto':
        throw new Error('Only forward queries are asked about');
      // An intersection reaches no more than the union does.
      case 'intersection':
      case 'union':
        return either(
          trail,
          path.paths.map((branch) => () => after(branch, trail, wasBare)),
        );
      case 'star': {
        const before = reason;
        let reached = { ...trail, from: wasBare ? trail.from : at };
        for (let size = 0; size < reached.at.length;) {
          size = reached.at.length;
          const next = after(path.path, reached, true);
          reached = { ...reached, how: next.how, at: [...new Set([...reached.at, ...next.at])] };
        }
        reason = before;
        return reached;
      }
    }
  }

  const top = [types.top.label];
  return after(query, { at: top, from: top, how: 'in' }).at.length === 0 ? reason : undefined;
}
