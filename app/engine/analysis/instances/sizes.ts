/** The smallest valid instance of each element, counted in elements, and what can occur in a finite document at all. */
import { cached, remembered } from '../../cached';
import type { AttributeDeclaration, ContentModel, Dtd, Particle } from '../../schema/dtd/dtd';
import { allowedChildren, childrenIn, isOptional } from '../../schema/dtd/particles';
import { exampleValues, isAlwaysThere } from './attribute-values';

export class Sizes {
  private readonly sizes = new Map<string, number>();
  private readonly usable = new Map<string, readonly string[]>();
  private readonly usableByModel = new Map<Particle, readonly string[]>();

  /** A least fixed point: an element is looked at again whenever one of its children gets smaller. */
  private constructor(readonly dtd: Dtd) {
    const parents = new Map<string, string[]>();
    for (const { name, content } of dtd.elements.values()) {
      for (const child of content.kind === 'children' ? childrenIn(content, dtd).keys() : [])
        if (!parents.get(child)?.push(name)) parents.set(child, [name]);
    }
    const pending = new Set([...dtd.elements.keys()].reverse());
    for (const name of pending) {
      pending.delete(name);
      const { content } = dtd.elements.get(name) as { content: ContentModel };
      const size = 1 + (content.kind === 'children' ? this.ofParticle(content.particle) : 0);
      if (size >= this.of(name) || this.hopelessAttribute(name) !== undefined) continue;
      this.sizes.set(name, size);
      for (const parent of parents.get(name) ?? []) pending.add(parent);
    }
  }

  static readonly of = remembered((dtd: Dtd) => new Sizes(dtd));

  /** Infinite if the element is not declared, cannot end, or needs an attribute that can have no value. */
  of(name: string): number {
    return this.sizes.get(name) ?? Infinity;
  }

  ofParticle(particle: Particle): number {
    return isOptional(particle.occurs) ? 0 : this.ofOnce(particle);
  }

  /** Names with no valid instance, one of which is in every sequence that the particle allows. */
  blockersIn(particle: Particle): string[] {
    if (this.ofParticle(particle) < Infinity) return [];
    if (particle.kind === 'name') return [particle.name];
    const each = particle.items.map((item) => this.blockersIn(item));
    return particle.kind === 'choice' ? each.flat() : (each.find(({ length }) => length > 0) ?? []);
  }

  /** An attribute that the element must have, and that can have no value. */
  hopelessAttribute(element: string): AttributeDeclaration | undefined {
    for (const attribute of this.dtd.attributes.get(element)?.values() ?? []) {
      if (
        attribute.type.kind !== 'CDATA' &&
        isAlwaysThere(attribute) &&
        exampleValues(attribute, this.dtd).length === 0
      )
        return attribute;
    }
    return undefined;
  }

  /** The children that the element has in some finite instance. All that are `ANY` share one list. */
  childrenOf(name: string): readonly string[] {
    return cached(this.usable, name, () => {
      const model = allowedChildren(name, this.dtd);
      if (!this.usableByModel.has(model)) this.usableByModel.set(model, [...new Set(this.usableIn(model))]);
      return (this.of(name) < Infinity && this.usableByModel.get(model)) || [];
    });
  }

  /** The elements that occur in some finite document with one of these roots. */
  occurringUnder(roots: Iterable<string>): Set<string> {
    const found = new Set([...roots].filter((root) => this.of(root) < Infinity));
    const seen = new Set<readonly string[]>();
    for (const name of found) {
      const children = this.childrenOf(name);
      if (!seen.has(children)) for (const child of children) found.add(child);
      seen.add(children);
    }
    return found;
  }

  /** The children of a smallest instance. */
  smallestChildren(name: string): string[] {
    const least = (particle: Particle): string[] => {
      if (isOptional(particle.occurs)) return [];
      if (particle.kind === 'name') return [particle.name];
      if (particle.kind === 'sequence') return particle.items.flatMap(least);
      return least(
        particle.items.reduce((best, item) => (this.ofParticle(item) < this.ofParticle(best) ? item : best)),
      );
    };
    const content = this.dtd.elements.get(name)?.content;
    return content?.kind === 'children' ? least(content.particle) : [];
  }

  private ofOnce(particle: Particle): number {
    if (particle.kind === 'name') return this.of(particle.name);
    const sizes = particle.items.map((item) => this.ofParticle(item));
    if (particle.kind === 'choice') return sizes.reduce((a, b) => Math.min(a, b), Infinity);
    // A size that overflows is still finite.
    return sizes.includes(Infinity)
      ? Infinity
      : Math.min(
          Number.MAX_VALUE,
          sizes.reduce((a, b) => a + b, 0),
        );
  }

  private usableIn(particle: Particle): string[] {
    if (this.ofOnce(particle) === Infinity) return [];
    return particle.kind === 'name' ? [particle.name] : particle.items.flatMap((item) => this.usableIn(item));
  }
}
