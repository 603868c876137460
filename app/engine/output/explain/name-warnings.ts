/** Names in a query that match nothing, or less than they seem to. */
import { allRows, bareName, isAttribute, type Dialect, type Form } from '../../query/form/form';
import { labelsNamed, localPart } from '../../query/form/names';
import type { Path } from '../../query/path-query';
import { partsOf } from '../../query/subparts';
import { NodeKind, type Labels } from '../../tree/labels';

/** The advice is for a name that occurs under another prefix. */
function warningOn(
  name: string,
  dialect: Dialect,
  all: readonly Labels[],
  advice: string,
): string | undefined {
  const local = localPart(name).toLowerCase();
  const [uris, others] = [new Set<string>(), [] as { written: string; uri: string; isAlone: boolean }[]];
  for (const labels of all) {
    const fits = labelsNamed(name, dialect, labels);
    const isAlone = !fits.includes(1);
    fits.forEach((isNamed, label) => {
      const [written, uri, kind] = [labels.written(label), labels.uris[label], labels.kinds[label]];
      if (isNamed) uris.add(uri);
      else if (
        (kind === NodeKind.element || kind === NodeKind.attribute) &&
        bareName(localPart(written)).toLowerCase() === bareName(local)
      )
        others.push({ written, uri, isAlone });
    });
  }
  const namesakes = others.filter(
    ({ written, uri }) => localPart(written) === localPart(name) && (uri || written === name),
  );
  // RSS has `atom:link` beside `link`, and that is another thing.
  const missed = namesakes.find(({ uri, isAlone }) => uris.has(uri) || isAlone);
  if (missed) {
    const how =
      missed.written === name
        ? `in ${missed.uri ? `the namespace ${missed.uri}` : 'no namespace'}`
        : `as “${missed.written}”`;
    return `“${name}” ${uris.size > 0 ? 'also occurs' : 'occurs only'} ${how}, which is left out. ${advice}`;
  }
  if (uris.size > 0) return undefined;
  const noun = all.every(({ roles }) => roles.some(Boolean))
    ? 'key'
    : isAttribute(name)
      ? 'attribute'
      : 'element';
  return `No ${noun} “${name}” was found.${others.length > 0 ? ` Did you mean “${others[0].written}”?` : ''}`;
}

const anyPrefix = (name: string) => localPart(name).replace(/^@?/, '$&*:');

export function formNameWarnings(form: Form, all: readonly Labels[]): string[] {
  const names = new Set(allRows(form.root).flatMap(({ name }) => (bareName(name) === '*' ? [] : name)));
  const version = form.version === 1 ? 'In a form of version 2, the' : 'The';
  return [...names].flatMap(
    (name) => warningOn(name, form, all, `${version} name ${anyPrefix(name)} takes any prefix.`) ?? [],
  );
}

export function xpathNameWarnings(path: Path, all: readonly Labels[]): string[] {
  const kinds = new Map<string, NodeKind[]>();
  for (const part of partsOf(path)) {
    if (part.kind !== 'label' || (part.name ?? part.localName) === undefined || part.prefix) continue;
    const name =
      part.name ?? (part.uri === undefined ? `*:${part.localName}` : `Q{${part.uri}}${part.localName}`);
    kinds.set(name, [...(kinds.get(name) ?? []), part.nodeKind]);
  }
  // A test of `name()` is one for each kind of node, and any of them may be the one that is meant.
  return [...kinds].flatMap(([bare, own]) => {
    const names = [...new Set(own)].flatMap(
      (kind) => ({ [NodeKind.element]: bare, [NodeKind.attribute]: `@${bare}` })[kind as 1 | 2] ?? [],
    );
    const each = names.map((name) =>
      warningOn(name, { version: 2 }, all, `Write ${anyPrefix(name)} for any prefix.`),
    );
    const isOneOf = own.includes(NodeKind.instruction);
    return isOneOf ? (each.every(Boolean) ? (each[0] ?? []) : []) : each.flatMap((warning) => warning ?? []);
  });
}
