/** Why a node is an answer or is not: the rows down to it, each with its conditions and their evidence. */
import { aggregateLabel, havingLabel } from '../../query/form/aggregates';
import {
  allRows,
  isGroup,
  isRequired,
  needsOnlyOne,
  partCount,
  rowsLeadingTo,
  seeks,
  shownRows,
  type Row,
} from '../../query/form/form';
import { quantifierPhrase, testPhrase } from '../../query/form/read-back';
import { keyOf } from '../../tree/json';
import { lastStepOf, parentsOf } from '../../tree/paths';
import { danglingIn, referentsOf } from '../../tree/references';
import { nodeValue } from '../../tree/values';
import type { FormMatching } from '../../evaluate/matching/form-matching';
import type { MatchArray } from '../../evaluate/matching/match-array';

export interface Reason {
  readonly depth: number;
  /** The place in `allRows` of the row that it is about. */
  readonly row: number;
  readonly isTrue: boolean;
  readonly text: string;
  /** What was found, such as a value or a count. */
  readonly finding?: string;
  /** A witness makes its quantifier true, and a counter-example false. An example is one of many that fail. */
  readonly evidence?: {
    readonly role: 'witness' | 'counter-example' | 'example';
    readonly node: number;
    readonly step: string;
  };
}

export interface Explanation {
  readonly isAnswer: boolean;
  readonly verdict: string;
  readonly reasons: readonly Reason[];
}

/** A row, at one of its slots. */
interface Spot {
  readonly row: Row;
  readonly slot: number;
}

const PREVIEW = 60;

/** The spots from the root down to this one. Where several nodes lead to it, the nearest that does best is taken. */
function chainTo(array: MatchArray, spot: Spot): Spot[] {
  const { parent, reach } = array.of(spot.row);
  if (!parent) return [spot];
  const owners = [...parent.holds.keys()].filter((above) => reach.hasTarget(above, spot.slot));
  const slot =
    owners.findLast((above) => parent.matches[above]) ??
    owners.findLast((above) => parent.holds[above] === Number(parent.sign)) ??
    owners[owners.length - 1];
  return [...chainTo(array, { row: parent.row, slot }), spot];
}

export function explain(matching: FormMatching, array: MatchArray, selected: number): Explanation {
  const { form, aggregates } = matching;
  const { tree } = array;
  const rows = allRows(form.root);
  const shown = shownRows(form);
  const leading = rowsLeadingTo(shown, form.root);
  const nodeAt = ({ row, slot }: Spot) => array.of(row).reach.nodes[slot];
  const stepAt = (spot: Spot) => lastStepOf(tree, nodeAt(spot));
  const isMatch = ({ row, slot }: Spot) => array.of(row).matches[slot] === 1;
  const isAnswer = (spot: Spot) => isMatch(spot) && shown.has(spot.row);

  function bestSpotOf(node: number): Spot | undefined {
    const merit = (spot: Spot) =>
      8 * Number(isAnswer(spot)) +
      4 * Number(shown.has(spot.row)) +
      2 * Number(leading.has(spot.row)) +
      Number(isMatch(spot));
    return rows
      .map((row) => ({ row, slot: array.of(row).reach.nodes.indexOf(node) }))
      .filter(({ slot }) => slot >= 0)
      .sort((a, b) => merit(b) - merit(a))[0];
  }

  const reasons: Reason[] = [];
  const add = (
    row: Row,
    depth: number,
    isTrue: number,
    reason: Pick<Reason, 'text' | 'finding' | 'evidence'>,
  ) => reasons.push({ ...reason, row: rows.indexOf(row), depth, isTrue: isTrue === 1 });

  /** What keeps a `ref` row from the elements that the attribute above it seems to name. */
  function brokenReference(row: Row, above: number, hasTargets: boolean): string | undefined {
    const node = array.of(row).parent?.reach.nodes[above];
    if (row.axis !== 'ref' || node === undefined) return undefined;
    const referents = referentsOf(tree).get(node);
    if (!referents) return `${lastStepOf(tree, node)} is no reference`;
    const id = danglingIn(tree, node).at(0);
    if (id !== undefined) return `no element has the ID “${id}”`;
    return hasTargets || referents.length === 0
      ? undefined
      : `it refers to ${lastStepOf(tree, referents[0])}`;
  }

  /** `next` is the slot of this row that the explanation goes on with. */
  function addQuantifier(row: Row, above: number, depth: number, next?: number): void {
    const { reach, holds, isMet } = array.of(row);
    const isFollowed = next !== undefined;
    const targets = reach.targetsOf([above]);
    const passing = targets.filter((slot) => holds[slot]).length;
    const deciding = (isFollowed ? [next, ...targets] : targets).find(
      (slot) => holds[slot] === Number(seeks(row)),
    );
    const slot = deciding ?? (isMet[above] || isFollowed ? undefined : targets.at(0));
    const role = deciding === undefined ? 'example' : isMet[above] ? 'witness' : 'counter-example';
    const isSelf = row.axis === 'self';
    const findings = [
      targets.length > 0 && `${passing} of ${targets.length} pass`,
      brokenReference(row, above, targets.length > 0),
    ];
    add(row, depth, isMet[above], {
      text: quantifierPhrase(row),
      finding: isSelf ? undefined : findings.filter(Boolean).join('; ') || 'there is none',
      evidence:
        slot === undefined || isSelf
          ? undefined
          : { role, node: reach.nodes[slot], step: stepAt({ row, slot }) },
    });
    const opened = isSelf ? targets.at(0) : slot;
    if (opened !== undefined && !isFollowed) addParts({ row, slot: opened }, depth + 1);
  }

  function addParts(spot: Spot, depth: number, followed?: Spot): void {
    const { row, slot } = spot;
    row.tests.forEach((test, index) => {
      const value = test.on ? keyOf(tree, nodeAt(spot)) : nodeValue(tree, nodeAt(spot), PREVIEW);
      // The start of a long text says nothing about the words in it.
      const cut = test.op === 'words' ? undefined : `“${value.slice(0, PREVIEW)}…”`;
      const finding = value.length > PREVIEW ? cut : `“${value}”`;
      add(row, depth, array.of(row).passes[index][slot], { text: testPhrase(test, row.read), finding });
    });
    for (const inner of row.children.filter(isRequired))
      addQuantifier(inner, slot, depth, inner === followed?.row ? followed.slot : undefined);
    for (const aggregate of aggregates.filter(({ group, having }) => group === row && having)) {
      const { values, isMet } = array.valuesOf(aggregate);
      const finding =
        values[slot] === null ? `${aggregateLabel(aggregate)} has no value` : `it is ${values[slot]}`;
      add(aggregate.row, depth, isMet[slot], { text: `has ${havingLabel(aggregate)}`, finding });
    }
  }

  function verdictOn(chain: readonly Spot[], subject: string): string {
    const spot = chain[chain.length - 1];
    if (isAnswer(spot)) return `${subject} is an answer.`;
    if (isMatch(spot)) return `${subject} matches its row, which is not shown.`;
    const culprit = chain.findLast(
      ({ row, slot }) => array.of(row).holds[slot] !== Number(array.of(row).sign),
    ) as Spot;
    const [who, name] = [
      culprit === spot ? 'it' : stepAt(culprit),
      isGroup(culprit.row) ? 'the brackets' : `the row ${culprit.row.name}`,
    ];
    if (!array.of(culprit.row).sign)
      return `${subject} does not match: ${who} passes ${name}, which is under “has no” or “not every”.`;
    const own = reasons.findIndex(({ depth, row }) => depth === 0 && rows[row] === culprit.row);
    const conditions = reasons.slice(own).filter(({ depth }) => depth === 1);
    // The tests and quantifiers come first. A `having` is needed even where one of those is enough.
    const choices = needsOnlyOne(culprit.row) ? conditions.splice(0, partCount(culprit.row)) : [];
    if (choices.length > 0 && !choices.some(({ isTrue }) => isTrue))
      return `${subject} does not match: ${who} fails every condition of ${name}.`;
    const unmet = conditions.find(({ isTrue }) => !isTrue) as Reason;
    return `${subject} does not match: ${who} fails the condition that it ${unmet.text}.`;
  }

  // A node that no row stands for shares the fate of the nearest above it that has one.
  let spot = bestSpotOf(selected);
  const parents = parentsOf(tree);
  for (let node = parents[selected]; !spot && node > 0; node = parents[node]) spot = bestSpotOf(node);
  if (!spot) {
    const verdict = tree.json
      ? 'No row stands for this node. Over JSON, the root row * stands for each record, and each item of a top-level array.'
      : `The root of this document is ${tree.name(tree.root)}, and the form asks for ${form.root.name}.`;
    return { isAnswer: false, verdict, reasons };
  }

  const chain = chainTo(array, spot);
  chain.forEach((link, index) => {
    const { row, slot } = link;
    const holds = array.of(row).holds[slot];
    const text = `${isGroup(row) ? 'the part in brackets' : stepAt(link)} ${holds ? 'passes' : 'fails'}`;
    add(row, 0, holds, { text, finding: needsOnlyOne(row) ? 'one condition is enough' : undefined });
    addParts(link, 1, chain.at(index + 1));
  });
  const isOwn = nodeAt(spot) === selected;
  return {
    isAnswer: isOwn && isAnswer(spot),
    verdict: isOwn
      ? verdictOn(chain, 'This')
      : `No row stands for this node. ${verdictOn(chain, `${stepAt(spot)}, which holds it,`)}`,
    reasons,
  };
}
