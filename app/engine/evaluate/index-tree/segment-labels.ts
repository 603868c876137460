/**
 * A segment as a tree whose labels are sets of units (Budiu et al., "Unified Query Processing for JSON Documents and
 * Indexes", Section 5.2): for each node and test, the units in which some node that it stands for may pass.
 */
import { cached, deferred, remembered } from '../../cached';
import { fitsName, type LabelTest } from '../../query/path-query';
import { textMatcher } from '../text/json-labels';
import { isOpaque, typeMatched, type Matcher, type TextTest } from '../../query/text/text-test';
import { parseTerms } from '../../query/text/words';
import { isContainer } from '../../tree/json';
import { NodeKind } from '../../tree/labels';
import { SetReader, sizeOf, type CompactSet } from './compact-set';
import type { LabelledTree } from './evaluate';
import type { KnownValues } from './known-values';
import { setBit, bitsOf, type Bits } from '../../bits';
import { lazily, unitSets, type Lattice, type Lazy } from './lattice';
import type { Segment } from './segment';
import { SummaryReader, type Finding, type Summary } from './summary';

type Units = Lazy<Bits>;

export function expanded(sets: readonly CompactSet[], units: number): Bits {
  const all = bitsOf(units);
  for (const set of sets) new SetReader(set).forEach((unit) => setBit(all, unit));
  return all;
}

export const childrenIn = remembered(({ nodes }: Segment): readonly (readonly number[])[] => {
  const lists = nodes.map((): number[] => []);
  for (const [node, { parent }] of nodes.entries()) if (parent >= 0) lists[parent].push(node);
  return lists;
});

function findingOf(reader: SummaryReader, test: TextTest | Matcher): Finding {
  switch (test.kind) {
    case 'string':
    case 'value':
      return test.op === '=' && !('ignoreCase' in test && test.ignoreCase)
        ? reader.equalTo(test.value)
        : 'all';
    case 'number':
    case 'double':
      return reader.comparing(test.op, Number(test.value));
    case 'word':
      return reader.equalTo(test.word);
    case 'json':
      return findingOf(reader, test.matcher);
    default:
      return 'all';
  }
}

export class SegmentLabels implements LabelledTree<Units> {
  readonly lattice: Lattice<Units>;
  /** The nodes that the query has asked anything of, each with whether it may have passed. */
  readonly touched = new Map<number, boolean>();
  private readonly presences = new Map<number, Units>();
  private readonly children: readonly (readonly number[])[];

  constructor(
    private readonly segment: Segment,
    private readonly seesArrays: boolean,
    private readonly known: KnownValues,
  ) {
    this.lattice = lazily(unitSets(segment.size));
    this.children = childrenIn(segment);
  }

  childrenOf(node: number): readonly number[] {
    if (this.seesArrays) return this.children[node];
    return this.children[node].flatMap((child) => (this.isArray(child) ? this.childrenOf(child) : child));
  }

  parentOf(node: number): number {
    const { parent } = this.segment.nodes[node];
    return !this.seesArrays && this.isArray(parent) ? this.parentOf(parent) : parent;
  }

  presence(node: number): Units {
    return this.noted(node, this.unitsAt(node));
  }

  hasLabel(node: number, test: LabelTest): Units {
    return this.noted(node, this.labelled(node, test));
  }

  passes(node: number, test: TextTest): Units {
    return this.noted(node, this.passing(node, test));
  }

  private noted(node: number, units: Units): Units {
    this.touched.set(node, this.touched.get(node) === true || units !== this.lattice.bottom);
    return units;
  }

  private unitsAt(node: number): Units {
    if (node < 0) return this.lattice.top;
    const { units, parent } = this.segment.nodes[node];
    return cached(this.presences, node, () => (units ? this.unitsOf([units]) : this.unitsAt(parent)));
  }

  /** An index keeps names as they are written, so any namespace may be theirs. */
  private labelled(node: number, test: LabelTest): Units {
    const { kind, role, name, names } = this.segment.nodes[node];
    if (kind !== test.nodeKind || (test.role !== undefined && test.role !== role)) return this.lattice.bottom;
    if (name === undefined)
      return names && test.name !== undefined
        ? this.found(node, this.readerOf(names).equalTo(test.name))
        : this.unitsAt(node);
    return fitsName(test, name) ? this.unitsAt(node) : this.lattice.bottom;
  }

  private passing(node: number, test: TextTest): Units {
    const { lattice } = this;
    const { kind, composite } = this.segment.nodes[node];
    if (isOpaque(test)) return this.unitsAt(node);
    if (test.kind === 'words') {
      const needles = parseTerms(test.terms).flatMap(({ needle, absent }) => (absent ? [] : needle));
      return needles.reduce(
        (all, needle) => lattice.meet(all, this.holding(node, needle)),
        this.unitsAt(node),
      );
    }
    if (kind > NodeKind.element) return this.leafPasses(node, test);
    const composites = composite ? this.unitsOf([composite]) : this.unitsAt(node);
    if (test.kind === 'json') return this.labelMatches(node, test.matcher, composites);
    const texts = this.children[node].filter((child) => this.segment.nodes[child].kind === NodeKind.text);
    return lattice.join([composites, ...texts.map((text) => this.passes(text, test))]);
  }

  private isArray(node: number): boolean {
    return this.segment.nodes[node].kind === NodeKind.array;
  }

  private labelMatches(node: number, matcher: Matcher, composites: Units): Units {
    const { role, name } = this.segment.nodes[node];
    const type = typeMatched(matcher);
    if (isContainer(type)) return composites;
    const label = role === 'root' ? '' : name;
    const mayMatch =
      role === 'item'
        ? type === 'number'
        : type === 'string' && (label === undefined || textMatcher(matcher)(label));
    return mayMatch ? this.unitsAt(node) : this.lattice.bottom;
  }

  private leafPasses(node: number, test: TextTest): Units {
    const { values = [], summary } = this.segment.nodes[node];
    if (!summary) return this.unitsOf(this.known.passing(values, test).map(({ units }) => units));
    if (test.kind === 'json' && !summary.types.includes(typeMatched(test.matcher)))
      return this.lattice.bottom;
    return this.found(node, findingOf(this.readerOf(summary), test));
  }

  /** Where a text or an attribute at or below the node may hold a term. */
  private holding(node: number, needle: string): Units {
    const { kind, values = [], summary } = this.segment.nodes[node];
    if (kind !== NodeKind.text && kind !== NodeKind.attribute)
      return this.lattice.join(
        this.children[node].map((child) => this.noted(child, this.holding(child, needle))),
      );
    if (summary) return this.found(node, this.readerOf(summary).holding(needle));
    return this.unitsOf(this.known.holding(values, needle).map(({ units }) => units));
  }

  private readerOf(summary: Summary): SummaryReader {
    return new SummaryReader(summary, this.segment.size);
  }

  private found(node: number, finding: Finding): Units {
    const { lattice } = this;
    return lattice.meet(
      this.unitsAt(node),
      finding === 'all' ? lattice.top : lattice.join(finding.map(deferred)),
    );
  }

  private unitsOf(sets: readonly CompactSet[]): Units {
    const isEmpty = sets.every((set) => sizeOf(set) === 0);
    return isEmpty ? this.lattice.bottom : deferred(() => expanded(sets, this.segment.size));
  }
}
