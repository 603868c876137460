/** A DTD as one file for people to read: the declarations that are in force, each under its comment. */
import { InputError } from '../../problem';
import { declaredAttributes } from './attributes';
import type { AttributeDeclaration, Dtd, EntityDeclaration } from './dtd';
import { printAttribute, printContent, printEntity, printNotation } from './print-dtd';

const WIDTH = 100;
const LINE = new RegExp(`(?=.{${WIDTH + 1}})(.{1,${WIDTH}}|\\S+) `, 'gy');

/** Breaks one line at its spaces. */
const wrapped = (text: string, indent: string) => text.replace(LINE, `$1\n${indent}`);

const commentOn = ({ comment }: { readonly comment?: string }) =>
  comment ? `${wrapped(`<!-- ${comment.replace(/-(?=-)/g, '- ')} -->`, '     ')}\n` : '';

/** No comment may stand inside a list, so an attribute that has one gets a list of its own. */
function attributeLists(element: string, attributes: Iterable<AttributeDeclaration>): string[] {
  const lists: AttributeDeclaration[][] = [];
  for (const attribute of attributes) {
    const last = lists.at(-1);
    if (last && last[0].comment === attribute.comment) last.push(attribute);
    else lists.push([attribute]);
  }
  return lists.map((list) => {
    const body =
      list.length === 1 ? ` ${printAttribute(list[0]).trimStart()}` : list.map(printAttribute).join('');
    return `${commentOn(list[0])}<!ATTLIST ${element}${body}>\n`;
  });
}

/** A relative address counts from the file that declares it, and the flat file stands where the main one does. */
function rebased(entity: EntityDeclaration, main: string): EntityDeclaration {
  if (entity.kind === 'internal' || !entity.place || /^([a-z][\w+.-]*:|\/)/i.test(entity.id.systemId ?? '/'))
    return entity;
  const [from, to] = [main, entity.place.file].map((path) => path.split('/').slice(0, -1));
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  const way = to[shared] === '' ? to : [...from.slice(shared).map(() => '..'), ...to.slice(shared)];
  return { ...entity, id: { ...entity.id, systemId: [...way, entity.id.systemId].join('/') } };
}

function* declarations(dtd: Dtd): Generator<string> {
  for (const name of new Set([...dtd.elements.keys(), ...dtd.attributes.keys()])) {
    const element = dtd.elements.get(name);
    if (element)
      yield `${commentOn(element)}${wrapped(`<!ELEMENT ${name} ${printContent(element.content)}>`, '  ')}\n`;
    yield* attributeLists(name, declaredAttributes(name, dtd));
    yield '\n';
  }
  const [main = ''] = dtd.source?.files ?? [];
  for (const notation of dtd.notations.values()) yield `${commentOn(notation)}${printNotation(notation)}\n`;
  for (const entity of dtd.entities.values())
    yield `${commentOn(entity)}${printEntity(rebased(entity, main))}\n`;
}

/** The pieces of the file. A DTD that lacks a module is refused, since the file would pass for the whole. */
export function flattenDtd(dtd: Dtd): Generator<string> {
  const missing = dtd.source?.missing.at(0);
  if (missing)
    throw new InputError({ ...missing, message: `${missing.message}. Add that file to flatten the DTD.` });
  return declarations(dtd);
}
