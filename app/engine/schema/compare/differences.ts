/**
 * The ways in which a valid document of one DTD can be invalid under another.
 *
 * An element's rules depend only on its name, so a document breaks the second DTD at one element: by its name,
 * its content or one attribute. Or it breaks a rule about the whole document: two IDs are equal, a reference has
 * no ID, or a prefix is not declared. Each such way counts only if some valid document shows it.
 */
import { BudgetError } from '../../problem';
import type { AttributeDeclaration, Dtd } from '../dtd';
import { isReference } from '../instances/attribute-values';
import { isNullable } from '../particles';
import { describeType } from '../validate/attribute-types';
import { declarationFaults } from '../validate/declarations';
import { Grammar } from '../validate/grammar';
import { abridge, oneOf, quoted, tag } from '../validate/wording';
import { allowsText, refusal, smallestOutside } from './content';
import { Documents, particleOf, type Demands, type Placement, type Setting } from './documents';
import { elementsOf, type Spelling } from './frontiers';
import { accepts, defaultOf, namedValues, prefixOf, spellingsOf, unusedName, valueOf } from './spellings';
import type { Plan } from './write';

export type DifferenceKind =
  | 'faulty-dtd'
  | 'element'
  | 'children'
  | 'text'
  | 'attribute'
  | 'required'
  | 'value'
  | 'repeated-id'
  | 'dangling-reference'
  | 'prefix';

export interface Candidate {
  readonly kind: DifferenceKind;
  readonly element: string;
  readonly attribute?: string;
  /** The rest of a sentence that starts with the second DTD. */
  readonly clause: string;
  /** Smallest first, and never empty. No document that shows the difference is smaller than the first. */
  readonly plans: readonly Plan[];
  /** The search took for granted that no other element is forced to mend it, so it may not be real. */
  readonly isDoubtful?: boolean;
}

export interface Undecided {
  readonly element: string;
  readonly reason: string;
}

const MOST_SEARCHES = 40;
/** Each has used up a whole budget. */
const MOST_UNDECIDED = 10;

const isId = (attribute?: AttributeDeclaration) => attribute?.type.kind === 'ID';
const refers = (attribute?: AttributeDeclaration) => attribute !== undefined && isReference(attribute);

export function isSameAttribute(a?: AttributeDeclaration, b?: AttributeDeclaration): boolean {
  if (!a || !b || a.type.kind !== b.type.kind || a.default.kind !== b.default.kind) return false;
  const valuesOf = ({ type }: AttributeDeclaration) => ('values' in type ? type.values.join() : '');
  return defaultOf(a) === defaultOf(b) && valuesOf(a) === valuesOf(b);
}

export const attributeNames = (element: string, ...dtds: Dtd[]): Set<string> =>
  new Set(dtds.flatMap((dtd) => [...(dtd.attributes.get(element)?.keys() ?? [])]));

export class DifferenceSearch {
  readonly candidates: Candidate[] = [];
  readonly undecided: Undecided[] = [];
  /** The elements that some valid document has. */
  readonly occurring = new Set<string>();
  private readonly from: Dtd;
  private readonly searches = new Map<string, Documents>();
  private freshName: string | undefined;

  constructor(
    private readonly setting: Setting,
    private readonly to: Dtd,
    /** What the reader had against the second DTD, and not against the first. */
    private readonly breaches: readonly string[],
  ) {
    this.from = setting.dtd;
  }

  /** Yields the share that is done. */
  *run(): Generator<unknown, void> {
    const { root } = this.setting;
    yield* this.attempt(root, this.compareAll());
  }

  private *compareAll(): Generator<unknown, void> {
    const { root, namespaces } = this.setting;
    const documents = yield* this.documents('');
    for (const element of this.from.elements.keys())
      if (documents.place(element)) this.occurring.add(element);
    this.compareFaults(documents);
    let done = 0;
    for (const element of this.occurring) {
      yield done++ / this.occurring.size;
      if (!this.to.elements.has(element)) {
        this.add({ kind: 'element', element, clause: `does not declare ${tag(element)}` }, [
          documents.place(element),
        ]);
        continue;
      }
      yield* this.attempt(element, this.compareContent(element, documents));
      for (const name of attributeNames(element, this.from, this.to))
        if (this.mayDiffer(element, name))
          yield* this.attempt(element, this.compareAttribute(element, name, documents));
      if (this.undecided.length >= MOST_UNDECIDED)
        throw new BudgetError('too many of the elements below it could not be compared');
    }
    if (namespaces) yield* this.attempt(root, this.comparePrefixes());
  }

  private *attempt(element: string, work: Generator<unknown, void>): Generator<unknown, void> {
    try {
      yield* work;
    } catch (error) {
      if (!(error instanceof BudgetError)) throw error;
      this.undecided.push({ element, reason: error.message });
    }
  }

  private *documents(key: string, demands?: () => Demands): Generator<void, Documents> {
    let documents = this.searches.get(key);
    if (documents) return documents;
    if (this.searches.size >= MOST_SEARCHES)
      throw new BudgetError('too many values and prefixes would have to be tried');
    documents = yield* Documents.of(this.setting, demands?.());
    this.searches.set(key, documents);
    return documents;
  }

  private add(
    difference: Omit<Candidate, 'plans'>,
    placements: readonly (Placement | undefined)[],
    rest?: Omit<Plan, 'placement'>,
  ): void {
    const plans = placements
      .flatMap((placement) => (placement ? { placement, ...rest } : []))
      .sort((a, b) => a.placement.size - b.placement.size);
    if (plans.length > 0) this.candidates.push({ ...difference, plans });
  }

  private pairOf(element: string, name: string) {
    return [
      this.from.attributes.get(element)?.get(name),
      this.to.attributes.get(element)?.get(name),
    ] as const;
  }

  private mayDiffer(element: string, name: string): boolean {
    const [before, after] = this.pairOf(element, name);
    return !isSameAttribute(before, after) || before?.type.kind.startsWith('ENTIT') === true;
  }

  /** No document is valid under a DTD that breaks XML's rules for declarations. Faults that both have are passed over. */
  private compareFaults(documents: Documents): void {
    const shared = new Set(declarationFaults(this.from).map(({ message }) => message));
    const fault =
      declarationFaults(this.to).find(({ message }) => !shared.has(message))?.message ?? this.breaches.at(0);
    const element = this.setting.root;
    const clause = `is faulty itself, so no document is valid under it. ${fault?.replace(/\.$/, '')}`;
    if (fault) this.add({ kind: 'faulty-dtd', element, clause }, [documents.place(element)]);
  }

  private *compareContent(element: string, documents: Documents): Generator<void> {
    const [before, after] = [this.from, this.to].map((dtd) => dtd.elements.get(element)?.content);
    if (!before || !after || after.kind === 'any') return;
    const [allowing, refusing] = [particleOf(element, this.from), particleOf(element, this.to)];
    if (allowsText(before) && !allowsText(after)) {
      const clause = `does not allow text in ${tag(element)}`;
      this.add({ kind: 'text', element, clause }, [documents.place(element)], { text: 'text' });
    } else if (before.kind === 'children' && after.kind === 'empty' && isNullable(allowing)) {
      const clause = `declares ${tag(element)} EMPTY, so it may not even hold white space or a comment`;
      this.add({ kind: 'text', element, clause }, [documents.place(element)], { text: ' ' });
    }
    const placement = yield* smallestOutside(allowing, refusing, {
      instancesOf: documents.instancesOf,
      mostCarriers: documents.mostCarriers,
      complete: (content) => documents.place(element, [], [content]),
      overhead: documents.leastAround(element) + 1,
    });
    if (!placement) return;
    const children = elementsOf(placement.content).map(({ name }) => name);
    this.add({ kind: 'children', element, clause: refusal(element, children, refusing) }, [placement]);
  }

  /** A name that no declaration of either DTD mentions, so that it can be written anywhere without coincidence. */
  private get fresh(): string {
    if (this.freshName !== undefined) return this.freshName;
    const mentioned = [this.from, this.to].flatMap((dtd) => [
      ...Grammar.of(dtd).unparsedNames(),
      ...[...dtd.attributes.values()].flatMap((list) =>
        [...list.values()].flatMap((attribute) => namedValues(attribute, dtd)),
      ),
    ]);
    const text = mentioned.join(' ');
    return (this.freshName = unusedName((name) => text.includes(name)));
  }

  private *compareAttribute(element: string, attribute: string, plain: Documents): Generator<void> {
    const { from, to } = this;
    const { namespaces } = this.setting;
    const [before, after] = this.pairOf(element, attribute);
    const named = [...namedValues(before, from), ...namedValues(after, to), ...plain.fixedIds];
    const spellings = spellingsOf(attribute, before, named, this.fresh, from, namespaces);
    const isKept = ({ written }: Spelling) => accepts(after, written, to, namespaces);
    const [kept, lost] = [spellings.filter(isKept), spellings.filter((each) => !isKept(each))];
    const subject = `the attribute ${abridge(attribute)} of ${tag(element)}`;
    const about = { element, attribute };

    const absence = lost.find(({ written }) => written === undefined);
    if (absence) {
      const prefix = attribute.startsWith('xmlns:') ? attribute.slice(6) : undefined;
      const documents = prefix ? yield* this.documents(`prefix ${prefix}`, () => ({ prefix })) : plain;
      const preset = defaultOf(after);
      const clause =
        preset === undefined
          ? `requires ${subject}`
          : `gives ${subject} the default ${quoted(preset)}, which is not a valid value`;
      this.add({ kind: 'required', ...about, clause }, [documents.place(element, [absence])]);
    }
    const values = lost.filter((each) => each !== absence);
    const placements = values.map((each) => plain.place(element, [each]));
    if (after) {
      const clause = `${this.valueRule(after, values)} in ${subject}`;
      this.add({ kind: 'value', ...about, clause }, placements);
    } else {
      this.add({ kind: 'attribute', ...about, clause: `does not declare ${subject}` }, placements);
    }

    if (isId(after) && !isId(before)) {
      const clause = `makes ${subject} an ID, so its value may not be repeated`;
      this.add({ kind: 'repeated-id', ...about, clause }, yield* this.repeatedIds(element, kept));
    }
    if (after && isId(before) && !isId(after)) {
      const clause = `does not take ${subject} for an ID, so references to it lead nowhere`;
      this.add({ kind: 'dangling-reference', ...about, clause }, yield* this.lostTargets(element, kept));
    }
    if (refers(after)) {
      const isUnchecked = ({ written }: Spelling) => {
        const checked = refers(before) ? (valueOf(before, written)?.split(' ') ?? []) : [];
        return valueOf(after, written)
          ?.split(' ')
          .some((id) => !checked.includes(id));
      };
      const clause = refers(before)
        ? `gives ${subject} the default ${quoted(defaultOf(after) ?? '')}, which need not be an ID of the document`
        : `makes ${subject} a reference, so its value must be an ID of the document`;
      const unchecked = kept.filter(isUnchecked);
      const isDoubtful = isId(before) || !unchecked.some(({ written }) => written === this.fresh);
      this.add(
        { kind: 'dangling-reference', ...about, clause, isDoubtful },
        unchecked.map((each) => plain.place(element, [each])),
      );
    }
  }

  private valueRule(after: AttributeDeclaration, lost: readonly Spelling[]): string {
    const { type, default: preset } = after;
    if (preset.kind === 'fixed') return `allows only ${quoted(preset.value)}`;
    const values = lost.map(({ written = '' }) => written);
    if (values.every((value) => !value.includes(this.fresh)))
      return `does not allow ${oneOf([...new Set(values.map((value) => value.trim()))], quoted)}`;
    if ('values' in type) return `allows only ${oneOf(type.values, quoted)}`;
    if (type.kind.startsWith('ENTIT')) return 'allows only the name of an unparsed entity';
    return `allows only ${describeType(type.kind, this.setting.namespaces)}`;
  }

  /** By element, the attributes that `fits` and that both DTDs let hold the ID. */
  private partnersFor(
    id: string,
    fits: (before: AttributeDeclaration, after?: AttributeDeclaration) => boolean,
  ): Map<string, Spelling[]> {
    const { namespaces } = this.setting;
    const partners = new Map<string, Spelling[]>();
    for (const element of this.occurring) {
      const spellings = [...(this.from.attributes.get(element)?.values() ?? [])].flatMap((before) => {
        const after = this.to.attributes.get(element)?.get(before.name);
        if (!fits(before, after)) return [];
        const written = [id, defaultOf(before), defaultOf(after)].find(
          (value) =>
            value?.split(' ').includes(id) &&
            accepts(before, value, this.from, namespaces) &&
            accepts(after, value, this.to, namespaces),
        );
        return written === undefined ? [] : { attribute: before.name, written };
      });
      if (spellings.length > 0) partners.set(element, spellings);
    }
    return partners;
  }

  /** An attribute that takes any name can repeat any value, so values that other attributes are tied to are tried too. */
  private *repeatedIds(
    element: string,
    kept: readonly Spelling[],
  ): Generator<void, (Placement | undefined)[]> {
    const { attribute } = kept.at(0) ?? { attribute: '' };
    const own = kept.flatMap(({ written }) => written?.trim() ?? []);
    const tied = own.includes(this.fresh) ? this.valuesOfNewIds() : [];
    const placements = [];
    for (const id of new Set([...own, ...tied])) {
      const written = [id, ...kept.map((each) => each.written)].find(
        (value) =>
          value?.trim() === id &&
          accepts(this.pairOf(element, attribute)[0], value, this.from, this.setting.namespaces),
      );
      if (written === undefined) continue;
      const documents = yield* this.documents(`id ${id}`, () => ({
        partners: this.partnersFor(id, (_, after) => isId(after)),
      }));
      placements.push(documents.place(element, [{ attribute, written }]));
    }
    return placements;
  }

  private valuesOfNewIds(): string[] {
    return [...this.occurring].flatMap((element) =>
      [...(this.to.attributes.get(element)?.values() ?? [])]
        .filter(isId)
        .flatMap(({ name }) => namedValues(this.pairOf(element, name)[0], this.from)),
    );
  }

  /** The reference may be on another element, or on this one. */
  private *lostTargets(
    element: string,
    kept: readonly Spelling[],
  ): Generator<void, (Placement | undefined)[]> {
    const placements = [];
    const plain = yield* this.documents('');
    for (const spelling of kept) {
      const id = spelling.written;
      if (id === undefined || id.includes(' ')) continue;
      const documents = yield* this.documents(`reference ${id}`, () => ({
        partners: this.partnersFor(id, (before, after) => refers(before) && refers(after)),
      }));
      const own = documents.demands.partners?.get(element) ?? [];
      placements.push(
        ...own.map((reference) => plain.place(element, [spelling, reference])),
        documents.place(element, [spelling]),
      );
    }
    return placements;
  }

  /** A document need not write a declaration that the first DTD supplies by default, or that it had no use for. */
  private *comparePrefixes(): Generator<void> {
    const prefixes = new Set<string>();
    let haveDefaultsChanged = false;
    for (const element of this.occurring) {
      for (const name of attributeNames(element, this.from, this.to)) {
        if (!name.includes(':')) continue;
        const [before, after] = this.pairOf(element, name).map(defaultOf);
        const prefix = prefixOf(name);
        haveDefaultsChanged ||= before !== after;
        if (name.startsWith('xmlns:') && before !== undefined && after === undefined)
          prefixes.add(name.slice(6));
        if (prefix !== undefined && before === undefined && after !== undefined) prefixes.add(prefix);
      }
    }
    for (const prefix of prefixes) yield* this.comparePrefix(prefix);
    if (haveDefaultsChanged) this.noteRivals();
  }

  private *comparePrefix(prefix: string): Generator<void> {
    const unwritten = `xmlns:${prefix}`;
    const mayLead = (element: string) => {
      const [before, after] = this.pairOf(element, unwritten);
      return before?.default.kind !== 'required' && defaultOf(after) === undefined;
    };
    const documents = yield* this.documents(`default ${prefix}`, () => ({ prefix, mayLead }));
    const uses = (element: string): Spelling[][] => {
      if (prefixOf(element) === prefix) return [[]];
      return [...attributeNames(element, this.from, this.to)].flatMap((name) => {
        if (prefixOf(name) !== prefix) return [];
        const [before, after] = this.pairOf(element, name);
        return spellingsOf(name, before, namedValues(before, this.from), this.fresh, this.from, true)
          .filter(({ written }) => after && valueOf(after, written) !== undefined)
          .map((spelling) => [spelling]);
      });
    };
    const placements = [...this.occurring]
      .filter((element) => mayLead(element) && this.to.elements.has(element))
      .flatMap((element) =>
        uses(element).flatMap((use) => documents.place(element, [{ attribute: unwritten }, ...use]) ?? []),
      )
      .sort((a, b) => a.size - b.size);
    if (placements.length === 0) return;
    const { element } = placements[0];
    const clause = `has no default for ${abridge(unwritten)} at or above ${tag(element)}, so the prefix is not declared there`;
    this.add({ kind: 'prefix', element, attribute: unwritten, clause }, placements, { unwritten });
  }

  /** `p:a` and `q:a` clash if both prefixes stand for one namespace, and the search does not follow namespaces. */
  private noteRivals(): void {
    for (const element of this.occurring) {
      const names = [...attributeNames(element, this.to)].filter(prefixOf);
      if (new Set(names.map((name) => name.slice(name.indexOf(':')))).size === names.length) continue;
      const reason =
        'two of its attributes differ only in their prefixes, and changed defaults may make them clash';
      this.undecided.push({ element, reason });
    }
  }
}
