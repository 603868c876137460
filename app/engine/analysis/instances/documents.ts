/**
 * The valid documents of a DTD with a given root, as two least fixed points over frontiers: the smallest instances
 * of each element (inside), and the smallest documents with a gap where it may stand (outside). Adding the two
 * gives the smallest document that has a given element with given content. An element for which they add up to
 * nothing valid occurs in no document.
 *
 * With `r (a, b*)` and `b (a, a)`, the inside of `b` is `<b><a/><a/></b>` and its outside `<r><a/>…</r>`: 5 elements in all.
 */
import { cached } from '../../cached';
import { isReference, prefixOf } from '../../schema/dtd/attributes';
import type { Dtd, Particle } from '../../schema/dtd/dtd';
import { accepts, defaultOf, exampleValues, isAlwaysThere, valueOf } from './attribute-values';
import { allowedChildren, anyChildren, isOptional, isRepeated } from '../../schema/dtd/particles';
import { namesEntities } from '../../schema/validate/attribute-types';
import { admit, isSubset, joined, NOTHING, sum, union, without } from './frontiers';
import type { Facts, Hedge, Rope, Spelling } from './frontiers';

export interface Setting {
  readonly dtd: Dtd;
  readonly root: string;
  readonly namespaces: boolean;
}

/** What a search asks of its documents besides validity. */
export interface Demands {
  /** A repeated ID takes two elements: the placed one and a *partner*. These are the attributes that make an element one. */
  readonly partners?: ReadonlyMap<string, readonly Spelling[]>;
  /** A prefix that the root cannot be counted on to declare. */
  readonly prefix?: string;
  /** If given, only such elements lead from the root to the gap, and none of them writes a declaration of `prefix`. */
  readonly mayLead?: (element: string) => boolean;
}

/** A document with a gap. Without a `parent`, the gap is the root. */
export interface Surroundings extends Facts {
  readonly parent?: { readonly name: string; readonly spelling?: Spelling; readonly outer: Surroundings };
  readonly before: Rope;
  readonly after: Rope;
}

/** A whole document: the element in the gap has this spelling and content. */
export interface Placement {
  readonly size: number;
  readonly around: Surroundings;
  readonly element: string;
  readonly spellings: readonly Spelling[];
  readonly content: Rope;
}

interface Tag {
  readonly facts: Facts;
  readonly spelling?: Spelling;
}

const ONLY_NOTHING: readonly Hedge[] = [NOTHING];
const ELEMENTS_A_SLICE = 64;
/** Stands between the elements that are `ANY` and their children, so that the work is not their product. */
const ANY = '#any';

export class Documents {
  /** The IDs that fixed references name. */
  readonly fixedIds: readonly string[];
  readonly mostCarriers: number;
  private readonly particles = new Map<string, Particle>();
  private readonly tags = new Map<string, readonly Tag[]>();
  private readonly inside = new Map<string, Hedge[]>();
  private readonly outside = new Map<string, Surroundings[]>();
  private readonly contents = new Map<Particle, readonly Hedge[]>();

  private constructor(
    readonly setting: Setting,
    readonly demands: Demands,
  ) {
    const fixed = new Set<string>();
    let longest = 1;
    for (const list of setting.dtd.attributes.values()) {
      for (const attribute of list.values()) {
        const ids = isReference(attribute) ? (defaultOf(attribute)?.split(' ') ?? []) : [];
        if (attribute.default.kind === 'fixed') for (const id of ids) fixed.add(id);
        longest = Math.max(longest, ids.length);
      }
    }
    this.fixedIds = [...fixed];
    this.mostCarriers = fixed.size + longest;
  }

  static *of(setting: Setting, demands: Demands = {}): Generator<void, Documents> {
    const documents = new Documents(setting, demands);
    yield* documents.fillInside();
    yield* documents.fillOutside();
    return documents;
  }

  instancesOf = (element: string): readonly Hedge[] => this.inside.get(element) ?? [];

  /** No document has the element among fewer others. */
  leastAround(element: string): number {
    return Math.min(...(this.outside.get(element) ?? []).map(({ size }) => size));
  }

  /**
   * The smallest document in which the element is written so, and has one of the `contents`; any, unless told.
   * It has a partner elsewhere if partners are demanded.
   */
  place(
    element: string,
    spellings: readonly Spelling[] = [],
    contents?: readonly Hedge[],
  ): Placement | undefined {
    const surroundings = this.outside.get(element);
    const own = surroundings && this.factsOf(element, spellings);
    if (!surroundings || !own) return undefined;
    let best: Placement | undefined;
    for (const content of contents ?? this.contentsOf(this.particleOf(element))) {
      const instance = sum(own, content, undefined, this.mostCarriers);
      for (const around of surroundings) {
        const all = instance && sum(around, instance, undefined, this.mostCarriers);
        if (!all || (best && best.size <= all.size)) continue;
        const isValid =
          all.hasPartner === (this.demands.partners !== undefined) &&
          isSubset(all.unbound, all.bound) &&
          Math.max(all.ids.length, Number(all.refers)) <= all.carriers;
        if (isValid) best = { size: all.size, around, element, spellings, content: content.rope };
      }
    }
    return best;
  }

  private particleOf(element: string): Particle {
    const { dtd } = this.setting;
    let particle = this.particles.get(element);
    if (!particle) {
      if (element === ANY) particle = anyChildren(dtd);
      else if (dtd.elements.get(element)?.content.kind === 'any')
        particle = { kind: 'name', name: ANY, occurs: '' };
      else particle = allowedChildren(element, dtd);
      this.particles.set(element, particle);
    }
    return particle;
  }

  /** Most roots may declare every prefix, and then none needs to be followed. */
  private followed(name: string): readonly string[] {
    const { dtd, root, namespaces } = this.setting;
    const prefix = namespaces ? prefixOf(name) : undefined;
    if (prefix === undefined) return NOTHING.unbound;
    const isSettled = prefix !== this.demands.prefix && dtd.attributes.get(root)?.has(`xmlns:${prefix}`);
    return isSettled ? NOTHING.unbound : [prefix];
  }

  /** Of the element's tag alone. Nothing if it cannot be valid. */
  private factsOf(element: string, spellings: readonly Spelling[]): Facts | undefined {
    const { dtd, namespaces } = this.setting;
    if (!dtd.elements.has(element)) return undefined;
    let { carriers, refers, ids, bound } = NOTHING as Facts;
    let unbound = this.followed(element);
    for (const attribute of dtd.attributes.get(element)?.values() ?? []) {
      const { name, type, default: preset } = attribute;
      const spelling = spellings.find((each) => each.attribute === name);
      const isFixed = preset.kind === 'fixed';
      const value = spelling || isFixed ? valueOf(attribute, spelling?.written) : undefined;
      const mayBeThere = !spelling || value !== undefined;
      if (mayBeThere && type.kind === 'ID') carriers = 1;
      if (mayBeThere && name.startsWith('xmlns:')) bound = union(bound, this.followed(`${name.slice(6)}:`));
      if (spelling ? value === undefined : !isAlwaysThere(attribute)) continue;
      const isHopeless = isFixed
        ? !accepts(attribute, undefined, dtd, namespaces)
        : namesEntities(type.kind) && exampleValues(attribute, dtd).length === 0;
      if (isHopeless) return undefined;
      unbound = union(unbound, this.followed(name));
      refers ||= isReference(attribute);
      if (value !== undefined && type.kind.startsWith('ID')) ids = union(ids, [...new Set(value.split(' '))]);
    }
    return { size: 1, carriers, refers, ids, unbound, bound, hasPartner: false };
  }

  /** As it comes, and as the partner. */
  private tagsOf(element: string, forced: readonly Spelling[] = []): readonly Tag[] {
    const known = forced.length === 0 && this.tags.get(element);
    if (known) return known;
    const tags = [undefined, ...(this.demands.partners?.get(element) ?? [])].flatMap((spelling) => {
      const facts = this.factsOf(element, spelling ? [spelling] : forced);
      return facts ? { facts: spelling ? { ...facts, hasPartner: true } : facts, spelling } : [];
    });
    if (forced.length === 0) this.tags.set(element, tags);
    return tags;
  }

  private followedBy(firsts: readonly Hedge[], seconds: readonly Hedge[]): readonly Hedge[] {
    if (firsts === ONLY_NOTHING) return seconds;
    const frontier: Hedge[] = [];
    for (const first of firsts) {
      for (const second of seconds) {
        const both = sum(first, second, joined(first.rope, second.rope), this.mostCarriers);
        if (both) admit(frontier, both);
      }
    }
    return frontier;
  }

  private hedgesOf(particle: Particle): readonly Hedge[] {
    let once = ONLY_NOTHING;
    if (particle.kind === 'name') {
      once = this.instancesOf(particle.name);
    } else if (particle.kind === 'sequence') {
      for (const item of particle.items) once = this.followedBy(once, this.hedgesOf(item));
    } else {
      const frontier: Hedge[] = [];
      for (const item of particle.items) for (const hedge of this.hedgesOf(item)) admit(frontier, hedge);
      once = frontier;
    }
    if (particle.occurs === '') return once;
    const frontier = isOptional(particle.occurs) ? [NOTHING] : [];
    for (let more = once; more.length > 0;) {
      const taken = more.filter((hedge) => admit(frontier, hedge));
      more = isRepeated(particle.occurs) ? this.followedBy(taken, once) : [];
    }
    return frontier;
  }

  /** As `hedgesOf`, once the instances are all known. */
  private contentsOf(particle: Particle): readonly Hedge[] {
    return cached(this.contents, particle, () => this.hedgesOf(particle));
  }

  /** An element is looked at again whenever one of its children gets a better instance. */
  private *fillInside(): Generator<void> {
    const { dtd, root } = this.setting;
    const parents = new Map<string, string[]>([[root, []]]);
    for (const name of parents.keys()) {
      const note = (particle: Particle): void => {
        if (particle.kind !== 'name') particle.items.forEach(note);
        else if (!parents.get(particle.name)?.push(name)) parents.set(particle.name, [name]);
      };
      note(this.particleOf(name));
    }
    const pending = new Set(
      [...parents.keys()].filter((name) => name === ANY || dtd.elements.has(name)).reverse(),
    );
    let count = 0;
    for (const name of pending) {
      pending.delete(name);
      if (++count % ELEMENTS_A_SLICE === 0) yield;
      const frontier = [...this.instancesOf(name)];
      let hasGrown = false;
      for (const content of this.hedgesOf(this.particleOf(name))) {
        if (name === ANY && admit(frontier, content)) hasGrown = true;
        for (const { facts, spelling } of this.tagsOf(name)) {
          const all = sum(facts, content, { name, spelling, content: content.rope }, this.mostCarriers);
          const instance =
            all && facts.bound.length > 0
              ? { ...all, unbound: without(all.unbound, all.bound), bound: NOTHING.bound }
              : all;
          if (instance && admit(frontier, instance)) hasGrown = true;
        }
      }
      if (!hasGrown) continue;
      this.inside.set(name, frontier);
      // One element that can carry an ID, alone and with no needs, is as good as an instance can be.
      for (const parent of parents.get(name) ?? []) if (!this.isUnbeatable(parent)) pending.add(parent);
    }
  }

  private isUnbeatable(element: string): boolean {
    const [first] = this.instancesOf(element);
    return (
      element !== ANY && !this.demands.partners && first?.size === 1 && first.carriers === this.mostCarriers
    );
  }

  private *fillOutside(): Generator<void> {
    const { prefix, mayLead } = this.demands;
    const forced = mayLead ? [{ attribute: `xmlns:${prefix}` }] : [];
    this.outside.set(this.setting.root, [{ ...NOTHING, before: undefined, after: undefined }]);
    const pending = new Set([this.setting.root]);
    let count = 0;
    for (const name of pending) {
      pending.delete(name);
      if (++count % ELEMENTS_A_SLICE === 0) yield;
      if (name !== ANY && mayLead && !mayLead(name)) continue;
      const within: Surroundings[] = name === ANY ? [...(this.outside.get(ANY) ?? [])] : [];
      for (const outer of this.outside.get(name) ?? []) {
        for (const { facts, spelling } of this.tagsOf(name, forced)) {
          const all = sum(outer, facts, undefined, this.mostCarriers);
          if (!all || !isSubset(all.unbound, all.bound)) continue;
          const parent = { name, spelling, outer };
          admit(within, { ...all, unbound: NOTHING.unbound, parent, before: undefined, after: undefined });
        }
      }
      this.descend(this.particleOf(name), within, pending);
    }
  }

  /** Gives each name in the particle the surroundings that the particle has, with its own siblings added. */
  private descend(particle: Particle, given: readonly Surroundings[], changed: Set<string>): void {
    const around = isRepeated(particle.occurs)
      ? this.beside(given, this.contentsOf({ ...particle, occurs: '*' }), 'before')
      : given;
    if (particle.kind === 'name') {
      const frontier = cached(this.outside, particle.name, () => []);
      for (const each of around) if (admit(frontier, each)) changed.add(particle.name);
    } else if (particle.kind === 'choice') {
      for (const item of particle.items) this.descend(item, around, changed);
    } else {
      const rests = [ONLY_NOTHING];
      for (const item of particle.items.toReversed())
        rests.push(this.followedBy(this.contentsOf(item), rests[rests.length - 1]));
      let reached = around;
      particle.items.forEach((item, index) => {
        this.descend(item, this.beside(reached, rests[particle.items.length - 1 - index], 'after'), changed);
        reached = this.beside(reached, this.contentsOf(item), 'before');
      });
    }
  }

  private beside(
    surroundings: readonly Surroundings[],
    siblings: readonly Hedge[],
    side: 'before' | 'after',
  ): Surroundings[] {
    const frontier: Surroundings[] = [];
    for (const around of surroundings) {
      for (const hedge of siblings) {
        if (hedge.size === 0) admit(frontier, around);
        const all = hedge.size > 0 && sum(around, hedge, undefined, this.mostCarriers);
        if (!all || !isSubset(hedge.unbound, around.bound)) continue;
        admit(frontier, {
          ...all,
          unbound: NOTHING.unbound,
          parent: around.parent,
          before: side === 'before' ? joined(around.before, hedge.rope) : around.before,
          after: side === 'after' ? joined(hedge.rope, around.after) : around.after,
        });
      }
    }
    return frontier;
  }
}
