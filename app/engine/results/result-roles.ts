/**
 * Which names can appear in a result document, and as what, from the DTD and the form alone (Cohen et al.,
 * "EquiX, a Search and Query Language for XML", "Creating a Result DTD").
 *
 * A *position* is a name at which a row can match, or through which a descendant row can pass. Positions form
 * a graph of size rows × names. Those from which a shown row can be reached are the ones that results use.
 */
import { covers, isAttribute, rowsLeadingTo, shownRows, type Form, type Row } from '../query/form/form';
import { attributesIn } from '../schema/attributes';
import type { Dtd } from '../schema/dtd';
import { childrenIn } from '../schema/particles';

export interface ResultRoles {
  /** Elements that can appear with all their content: as an answer, or inside one. */
  readonly whole: ReadonlySet<string>;
  /** Elements that can appear as bare ancestors, each with the children and `@attributes` that it may keep. */
  readonly bare: ReadonlyMap<string, ReadonlySet<string>>;
}

interface Position {
  readonly row: Row;
  readonly name: string;
  /** The row does not match here, but looks further down. */
  readonly isPassing: boolean;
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

export function resultRoles(dtd: Dtd, form: Form, roots: readonly string[]): ResultRoles {
  const allowed = allowedIn(dtd);
  const shown = shownRows(form);
  const leading = rowsLeadingTo(shown, form.root);
  const positions: Position[] = [];
  const index = new Map([...leading].map((row) => [row, new Map<string, Position>()]));

  function reach(row: Row, name: string, isPassing: boolean, source?: Position['sources'][number]): void {
    const key = isPassing ? `/${name}` : name;
    let position = index.get(row)?.get(key);
    if (!position) {
      positions.push((position = { row, name, isPassing, sources: [] }));
      index.get(row)?.set(key, position);
    }
    if (source) position.sources.push(source);
  }

  function stepDown(position: Position, row: Row): void {
    const source = { position, isStep: true };
    for (const name of allowed.get(position.name) ?? []) {
      if (covers(row.name, name)) reach(row, name, false, source);
      if (row.axis === 'descendant' && !isAttribute(name)) reach(row, name, true, source);
    }
  }

  for (const root of roots)
    if (allowed.has(root) && covers(form.root.name, root)) reach(form.root, root, false);
  const useful = new Set<Position>();
  for (const position of positions) {
    const { row, name, isPassing } = position;
    if (isPassing) {
      stepDown(position, row);
    } else if (shown.has(row)) {
      // Whatever is shown further down is inside this answer already.
      useful.add(position);
    } else {
      for (const inner of row.children.filter((child) => leading.has(child))) {
        if (inner.axis !== 'self') stepDown(position, inner);
        else if (inner.name === '*' || covers(inner.name, name))
          reach(inner, name, false, { position, isStep: false });
      }
    }
  }

  const whole = new Set([...useful].map(({ name }) => name).filter((name) => !isAttribute(name)));
  for (const name of whole) {
    for (const inner of allowed.get(name) ?? []) if (!isAttribute(inner)) whole.add(inner);
  }

  const bare = new Map<string, Set<string>>();
  for (const { name, sources } of useful) {
    for (const { position, isStep } of sources) {
      useful.add(position);
      if (isStep) bare.set(position.name, (bare.get(position.name) ?? new Set<string>()).add(name));
    }
  }
  return { whole, bare };
}
