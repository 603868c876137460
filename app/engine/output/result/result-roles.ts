/**
 * Which names can appear in a result document, and as what, from the DTD and the form alone (Cohen et al.,
 * "EquiX, a Search and Query Language for XML", "Creating a Result DTD").
 *
 * A *position* is a name at which a row can match, or through which a descendant or `ref` row can pass. Positions form
 * a graph of size rows × names. Those from which a shown row or a group row can be reached are the ones that results use.
 */
import { placedAggregates } from '../../query/form/aggregates';
import { mayCover } from '../../query/form/names';
import { isAttribute, rowsLeadingTo, shownRows, type Form, type Row } from '../../query/form/form';
import { attributesIn, elementsWithIds, isFollowed } from '../../schema/dtd/attributes';
import type { Dtd } from '../../schema/dtd/dtd';
import { childrenIn } from '../../schema/dtd/particles';

export interface ResultRoles {
  /** Elements that can appear with all their content: as an answer, or inside one. */
  readonly whole: ReadonlySet<string>;
  /** Elements that can appear as bare ancestors, each with the children and `@attributes` that it may keep. */
  readonly bare: ReadonlyMap<string, ReadonlySet<string>>;
  /** Elements that can end with aggregates. */
  readonly grouping: ReadonlySet<string>;
}

interface Position {
  readonly row: Row;
  readonly name: string;
  /** The row does not match here, but looks further down. */
  readonly isPassing: boolean;
  /** It is an answer, or lies inside one. */
  readonly isWhole: boolean;
  /** The positions that lead here, and whether by a step down. */
  readonly sources: { readonly position: Position; readonly isStep: boolean }[];
}

/** For each declared element, the declared children and attributes that it may have. */
function allowedIn(dtd: Dtd): Map<string, string[]> {
  return new Map(
    [...dtd.elements.values()].map(({ name, content }) => [
      name,
      [
        ...[...childrenIn(content, dtd).keys()].filter((child) => dtd.elements.has(child)),
        ...attributesIn(name, dtd).map((attribute) => `@${attribute.name}`),
      ],
    ]),
  );
}

/** The positions of an element, or of the elements that have an attribute. */
function elementsAt(position: Position): Position[] {
  return isAttribute(position.name)
    ? position.sources.flatMap((source) => elementsAt(source.position))
    : [position];
}

export function resultRoles(dtd: Dtd, form: Form, roots: readonly string[]): ResultRoles {
  const allowed = allowedIn(dtd);
  const shown = shownRows(form);
  const groups = new Set(placedAggregates(form).map(({ group }) => group));
  const leading = rowsLeadingTo(new Set([...shown, ...groups]), form.root);
  const identified = new Set(elementsWithIds(dtd));
  const attributes = [...dtd.attributes.values()].flatMap((list) => [...list.values()]);
  const references = new Set(attributes.filter(isFollowed).map(({ name }) => `@${name}`));
  const positions: Position[] = [];
  const index = new Map([...leading].map((row) => [row, new Map<string, Position>()]));

  function reach(row: Row, name: string, isPassing: boolean, source?: Position['sources'][number]): void {
    const key = isPassing ? `/${name}` : name;
    let position = index.get(row)?.get(key);
    if (!position) {
      const isWhole = (source?.position.isWhole ?? shown.has(form.root)) || (!isPassing && shown.has(row));
      positions.push((position = { row, name, isPassing, isWhole, sources: [] }));
      index.get(row)?.set(key, position);
    }
    if (source) position.sources.push(source);
  }

  function stepDown(position: Position, row: Row): void {
    const source = { position, isStep: true };
    for (const name of allowed.get(position.name) ?? []) {
      arrive(row, name, source);
    }
  }

  function arrive(row: Row, name: string, source?: Position['sources'][number]): void {
    if (mayCover(row.name, name, form) && (row.axis !== 'ref' || identified.has(name)))
      reach(row, name, false, source);
    if (row.axis !== 'child' && !isAttribute(name)) reach(row, name, true, source);
  }

  const declaredRoots = roots.filter((root) => allowed.has(root) && mayCover(form.root.name, root, form));
  for (const root of declaredRoots) reach(form.root, root, false);
  for (const position of positions) {
    const { row, name, isPassing } = position;
    if (isPassing) stepDown(position, row);
    for (const inner of isPassing ? [] : row.children.filter((child) => leading.has(child))) {
      // What a reference points to is kept with its own ancestors, so the search for it starts from the root again.
      if (inner.axis === 'ref')
        for (const root of references.has(name) ? declaredRoots : []) arrive(inner, root);
      else if (inner.axis !== 'self') stepDown(position, inner);
      else if (inner.name === '*' || mayCover(inner.name, name, form))
        reach(inner, name, false, { position, isStep: false });
    }
  }

  const answers = positions.filter(({ isWhole }) => isWhole);
  const whole = new Set(answers.map(({ name }) => name).filter((name) => !isAttribute(name)));
  for (const name of whole) {
    for (const inner of allowed.get(name) ?? []) if (!isAttribute(inner)) whole.add(inner);
  }

  const holders = positions.filter(({ row, isPassing }) => !isPassing && groups.has(row)).flatMap(elementsAt);
  const bare = new Map(
    holders.flatMap(({ name, isWhole }) => (isWhole ? [] : [[name, new Set<string>()] as const])),
  );
  const useful = new Set([...answers, ...holders]);
  for (const { name, sources } of useful) {
    for (const { position, isStep } of sources.filter((source) => !source.position.isWhole)) {
      useful.add(position);
      if (isStep) bare.set(position.name, (bare.get(position.name) ?? new Set<string>()).add(name));
    }
  }
  return { whole, bare, grouping: new Set(holders.map(({ name }) => name)) };
}
