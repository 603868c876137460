/** The entities that documents refer to, without which a DTD cannot take the place of their own. */
import type { Tree } from '../../tree/tree';
import type { Dtd, EntityDeclaration } from '../dtd/dtd';

const AMPERSAND = 0x26;
const SEMICOLON = 0x3b;
const LONGEST_NAME = 1000;
const decoder = new TextDecoder();

function namesIn({ source, start, stop, root }: Tree): Set<string> {
  const bytes = source.subarray(start[root], stop[root]);
  const names = new Set<string>();
  for (let at = bytes.indexOf(AMPERSAND); at >= 0; at = bytes.indexOf(AMPERSAND, at + 1)) {
    // In a comment or a CDATA section, an ampersand need not start a reference.
    let end = at + 1;
    while (end - at < LONGEST_NAME && bytes[end] !== SEMICOLON && bytes[end] > AMPERSAND) end++;
    if (bytes[end] === SEMICOLON) names.add(decoder.decode(bytes.subarray(at + 1, end)));
  }
  return names;
}

/** Of two declarations of a name, the first counts. */
export function usedEntities(documents: readonly { tree: Tree; dtd?: Dtd }[]): Dtd['entities'] {
  const used = new Map<string, EntityDeclaration>();
  const keptWhole = new Set<Dtd>();
  for (const { tree, dtd } of documents) {
    if (!dtd || dtd.entities.size === 0) continue;
    // The loop also visits the names that it adds.
    const names = namesIn(tree);
    for (const name of names) {
      const entity = dtd.entities.get(name);
      if (!entity || entity.kind === 'unparsed' || used.has(name)) continue;
      used.set(name, entity);
      if (entity.kind === 'internal') {
        for (const [, inner] of entity.text.matchAll(/&([^&;\s]+);/g)) names.add(inner);
      } else if (!keptWhole.has(dtd)) {
        // What another file refers to is not known here.
        keptWhole.add(dtd);
        for (const other of dtd.entities.keys()) names.add(other);
      }
    }
  }
  return used;
}
