/** The wording of a block of DTD comments: what in it is a description, and what is decoration or notice. */
import { remembered } from '../../cached';
import type { AttributeDeclaration } from '../../schema/dtd/dtd';

type Comments = readonly string[];

/** Anything longer is documentation of its own, and is cut. */
const LONGEST = 2000;

const RULE = /[=*_~#+.-]{4,}/g;
const DECLARATION = /<!(ELEMENT|ATTLIST|ENTITY|NOTATION|DOCTYPE)\b|^\s*%[\w.-]+;\s*$/;
/** Section titles and the marks that modular DTDs put at their ends. */
const LANDMARK = /^={4}.*={4}$|\.{8}$|^(start|end) of \S+$/i;
const LICENCE =
  /copyright (\(c\)|©|\d{4}|by )|(\(c\)|©) ?\d{4}|all rights reserved|permission (to (use|copy)|is hereby)|licensed under|SPDX-/i;
const HEADER = /\bDTD\b|\b(authors?|version|revised|revision|rev|created|date|id):|\b(19|20)\d\d\b/i;

const squeeze = (text: string) =>
  text
    .slice(0, 4 * LONGEST)
    .replace(/\s+/g, ' ')
    .trim();

/** A section title, set between rule lines. */
export const isBanner = (comments: Comments) => /^\s*[=*_~#+.-]{4}/.test(comments[0]);

/** Whether the first comments of a file speak of the file. */
export const isFileHeader = (comments: Comments) => comments.some((text) => HEADER.test(text));

/** The description in a block, or '' if it has none. */
export function tidy(comments: Comments): string {
  if (comments.some((text) => LICENCE.test(text))) return '';
  const parts = comments
    .filter((text) => !DECLARATION.test(squeeze(text)) && !LANDMARK.test(squeeze(text)))
    .map((text) => squeeze(text.replace(RULE, ' ')).replace(/^LONG NAME: ?| ?Details at:( ?http\S+)*/g, ''))
    .filter((text) => /[\p{L}\p{N}]/u.test(text));
  // A title in capitals only repeats the name.
  const firstProse = parts.findIndex((text) => !/^[^\p{Ll}\p{Lo}]*$/u.test(text));
  const text = parts.slice(Math.max(firstProse, 0)).join(' ');
  return text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text;
}

/** Entries such as `year: when it came out`, or with the text in a column of its own, by their first word. */
const glossaryOf = remembered((comments: Comments): ReadonlyMap<string, string> => {
  const entries = new Map<string, string[]>();
  for (const comment of comments) {
    let entry: { lines: string[]; indent: number } | undefined;
    for (const line of `    ${comment}`.split('\n')) {
      const indent = line.search(/\S/);
      const head = /^@?([\w:.-]*\w)(?::\s|\s[-–]\s|\s\s|\t|$)/.exec(line.trim());
      if (entry && indent > entry.indent) {
        entry.lines.push(line);
      } else if (head) {
        entry = { lines: [line.trim().slice(head[0].length)], indent };
        entries.set(head[1], entry.lines);
      } else {
        entry = undefined;
      }
    }
  }
  return new Map([...entries].map(([name, lines]) => [name, tidy([lines.join(' ')])]));
});

/**
 * Shares out the comments of an attribute list, and those of the parameter entities it uses. A list's own
 * comment that has no entries describes its only attribute, or the only one that it mentions.
 */
export function describeAttributes(
  attributes: readonly AttributeDeclaration[],
  own: Comments | undefined,
  inherited: readonly (Comments | undefined)[],
): Map<AttributeDeclaration, string> {
  const byName = new Map(attributes.map((attribute) => [attribute.name, attribute]));
  const described = new Map<AttributeDeclaration, string>();
  for (const comments of [own, ...inherited]) {
    for (const [name, text] of comments ? glossaryOf(comments) : []) {
      const attribute = byName.get(name);
      if (attribute && text !== '' && !described.has(attribute)) described.set(attribute, text);
    }
  }

  const whole = own ? tidy(own) : '';
  if (whole === '' || described.size > 0) return described;
  const words = new Set(whole.match(/[\w:-]+/g));
  const meant = attributes.length === 1 ? attributes : attributes.filter(({ name }) => words.has(name));
  if (meant.length === 1) described.set(meant[0], whole);
  return described;
}
