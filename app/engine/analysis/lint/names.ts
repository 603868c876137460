/** Names that are used and not declared, or declared again. */
import type { Place } from '../../problem';
import { declaredAttributes, prefixOf } from '../../schema/dtd/attributes';
import { containmentOf } from '../../schema/dtd/containment';
import type { Dtd, Repeat } from '../../schema/dtd/dtd';
import { abridge, listed, suggestion, tag } from '../../schema/validate/wording';
import { placeOf, type Finding } from './finding';

const PREDEFINED = new Set(['amp', 'lt', 'gt', 'quot', 'apos']);
/** Each guess looks at every declared name. */
const MOST_GUESSES = 200;

export function undeclaredElements(dtd: Dtd): string[] {
  return [...containmentOf(dtd).parents.keys()].filter((name) => !dtd.elements.has(name));
}

/** Namespace declarations are attributes to a DTD, so a prefix needs an attribute list that has one. */
function* prefixFindings(dtd: Dtd): Generator<Finding> {
  const told = new Set([...dtd.attributes.values()].flatMap((list) => [...list.keys()]));
  for (const element of dtd.elements.values()) {
    for (const user of [element, ...declaredAttributes(element.name, dtd)]) {
      const prefix = prefixOf(user.name);
      if (!prefix || told.has(`xmlns:${prefix}`)) continue;
      told.add(`xmlns:${prefix}`);
      const message = `No document may declare the prefix of ${abridge(user.name)}, so the name is valid only where namespaces are not checked. Give the root an attribute xmlns:${abridge(prefix)}.`;
      yield { ...placeOf(user), kind: 'undeclared', severity: 'warning', element: element.name, message };
    }
  }
}

export function* undeclaredFindings(dtd: Dtd): Generator<Finding> {
  const kind = 'undeclared';
  let guesses = 0;
  const guess = (name: string) =>
    guesses++ < MOST_GUESSES ? suggestion(name, dtd.elements.keys(), tag) : '';
  for (const name of undeclaredElements(dtd)) {
    const parents = containmentOf(dtd).parents.get(name) ?? [];
    const place = dtd.source?.mentions.get(name) ?? placeOf(dtd.elements.get(parents[0]));
    const advice = guess(name) || ' Declare it, or take it out.';
    const message = `${tag(name)} is not declared, but is named in the content of ${listed(parents.map(tag))}.${advice}`;
    yield { ...place, kind, severity: 'error', element: parents[0], message };
  }
  for (const [name, attributes] of dtd.attributes) {
    // A DOCTYPE may well declare no more than a few IDs and defaults.
    if (dtd.elements.size === 0 || dtd.elements.has(name)) continue;
    const message = `${tag(name)} is not declared, but has attributes.${guess(name) || ' Declare it, or remove them.'}`;
    yield { ...placeOf([...attributes.values()][0]), kind, severity: 'warning', message };
  }
  yield* prefixFindings(dtd);
  for (const problem of dtd.source?.unknownEntities ?? []) yield { ...problem, kind, severity: 'error' };
  for (const entity of dtd.entities.values()) {
    if (entity.kind !== 'internal' || !entity.text.includes('&')) continue;
    const text = entity.text.replace(/<!\[CDATA\[.*?(\]\]>|$)|<!--.*?(-->|$)|<\?.*?(\?>|$)/gs, '');
    for (const name of new Set(Array.from(text.matchAll(/&([^\s#&;]+);/g), (match) => match[1]))) {
      if (dtd.entities.has(name) || PREDEFINED.has(name)) continue;
      const message = `The entity &${abridge(name)}; is not declared, but is used in the text of &${abridge(entity.name)};.`;
      yield { ...placeOf(entity), kind, severity: 'warning', message };
    }
  }
}

const isError = ({ kind }: Repeat) => kind === 'element' || kind === 'notation';

/**
 * Declaring an entity or an attribute first is how a DTD is customised: from another file, or from a section
 * that can be switched off. A module that is read twice repeats itself at the very same place, and a
 * parameter entity that is given the same text again loses nothing.
 */
const isHarmless = ({ kind, place, first, isConditional, hasSameText }: Repeat) =>
  isConditional ||
  (kind === 'parameter' && hasSameText) ||
  place.file !== first.file ||
  (kind !== 'attribute' && place.line === first.line && place.column === first.column);

function subjectOf({ kind, name, owner = '' }: Repeat): string {
  switch (kind) {
    case 'element':
      return tag(name);
    case 'attribute':
      return `The attribute ${abridge(name)} of ${tag(owner)}`;
    case 'entity':
      return `The entity &${abridge(name)};`;
    case 'parameter':
      return `The parameter entity %${abridge(name)};`;
    case 'notation':
      return `The notation ${abridge(name)}`;
  }
}

const lineOf = (place: Place, from: Place) =>
  `line ${place.line}${place.file === from.file ? '' : ` of ${place.file}`}`;

export function* repeatFindings(dtd: Dtd): Generator<Finding> {
  for (const repeat of dtd.source?.repeats ?? []) {
    if (!isError(repeat) && isHarmless(repeat)) continue;
    const { kind, name, owner, place, first } = repeat;
    const advice = isError(repeat)
      ? 'Remove one declaration.'
      : 'The first declaration wins, so this one has no effect.';
    yield {
      ...place,
      kind: 'repeated',
      severity: isError(repeat) ? 'error' : 'warning',
      element: kind === 'element' ? name : owner,
      message: `${subjectOf(repeat)} is declared twice, first on ${lineOf(first, place)}. ${advice}`,
    };
  }
}
