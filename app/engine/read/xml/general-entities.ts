/** The replacement text for an entity reference in a document, or the reason why there is none. */
import { InputError, type Place } from '../../problem';
import { htmlEntity, LONE_AMPERSAND_MESSAGE } from '../dtd/entities';
import type { LoadedDtd } from '../dtd/loader';
import type { Locator } from '../dtd/locator';
import { abridge } from '../../schema/validate/wording';
import { leadingName } from '../source/characters';
import type { Findings } from '../source/findings';
import { readExternalText, type ExternalText } from '../source/text';

/** What governs the document being read. */
export interface Rules {
  readonly loaded: LoadedDtd | undefined;
  readonly isStandalone: boolean;
  readonly hasExternalSubset: boolean;
  /** The DTD or modules that were not found. */
  readonly missing: readonly string[];
}

export interface Replacement {
  readonly text: string;
  readonly isExternal: boolean;
  /** The file that the text is the content of. */
  readonly file?: ExternalText;
}

export interface Reference {
  readonly name: string;
  /** Counting lines takes time, so a place is asked for only to report it. */
  readonly place: () => Place;
}

function fail({ place }: Reference, message: string): never {
  throw new InputError({ ...place(), message });
}

const asReferences = (text: string) =>
  Array.from(text, (character) => `&#${character.codePointAt(0)};`).join('');

/** Where declarations may lie outside the document, an undeclared entity makes it only invalid (Section 4.1). */
function omit(reference: Reference, message: string, rules: Rules, findings: Findings): Replacement {
  const isOnlyInvalid =
    !rules.isStandalone && (rules.hasExternalSubset || rules.loaded?.hasParameterReferences);
  if (!isOnlyInvalid) fail(reference, message);
  findings.omit(() => ({ ...reference.place(), message }));
  return { text: '', isExternal: false };
}

function standIn(reference: Reference, rules: Rules, findings: Findings): Replacement {
  const { loaded, missing } = rules;
  const written = `&${abridge(reference.name)};`;
  const html = htmlEntity(reference.name);
  if (missing.length === 0) {
    const remedy = html === undefined ? 'write &amp; for a plain "&"' : `write ${asReferences(html)}`;
    const cause = `The entity ${written} is not declared${loaded ? ' in the DTD' : ', and the document has no DTD'}`;
    const advice = `${loaded ? 'Declare it' : 'Attach a DTD that declares it'}, or ${remedy}`;
    return omit(reference, `${cause}. ${advice}.`, rules, findings);
  }
  const wanted = abridge(missing.join(', '));
  if (html === undefined) {
    const message = `The entity ${written} is unknown without ${wanted}, which was not found. Add that file.`;
    return omit(reference, message, rules, findings);
  }
  if (rules.isStandalone) {
    const message = `A standalone document may not use ${written}, which is not declared in it. Remove standalone="yes".`;
    findings.tolerate({ ...reference.place(), message });
  }
  findings.warn({
    ...reference.place(),
    message: `Without ${wanted}, this entity and others like it were given their meaning in HTML.`,
  });
  return { text: asReferences(html), isExternal: false };
}

export function replacementFor(
  reference: Reference,
  rules: Rules,
  locator: Locator,
  findings: Findings,
): Replacement {
  const { name } = reference;
  if (leadingName(name) !== name) fail(reference, LONE_AMPERSAND_MESSAGE);
  const entity = rules.loaded?.dtd.entities.get(name);
  if (!entity) return standIn(reference, rules, findings);
  if (rules.isStandalone && rules.loaded?.declaredOutside.has(name)) {
    const message = `A standalone document may not use &${name};, which is declared outside it. Remove standalone="yes".`;
    findings.tolerate({ ...reference.place(), message });
  }
  switch (entity.kind) {
    case 'internal':
      return { text: entity.text, isExternal: false };
    case 'unparsed':
      return fail(reference, `&${name}; is an unparsed entity. It may only be named by an ENTITY attribute.`);
    case 'external': {
      const source = locator.find(entity.id, entity.place ?? reference.place(), 'entity file', findings);
      const file = source && readExternalText(source, findings);
      return { text: file?.text.slice(file.start) ?? '', isExternal: true, file };
    }
  }
}
