/** Hedges as text: `⟨list ⟨item a b⟩⟩`, or `<list <item a b>>` from a plain keyboard. */
import { Cursor, MAX_DEPTH, quote, WORD, wordOrQuoted } from '../../../query/cursor';
import type { Hedge } from './hedge';
import { linearise } from './nested-word';

const EMPTY = 'ε';

export function parseHedge(text: string, file: string): Hedge {
  const cursor = new Cursor(text, file, /[\s·.]*/y);
  const hedge = parseItems(cursor, 0);
  if (!cursor.atEnd) cursor.fail('this bracket closes no tree');
  return hedge;
}

/** Reads up to a closing bracket or the end. */
function parseItems(cursor: Cursor, depth: number): Hedge {
  const items: (string | Hedge)[] = [];
  while (!cursor.atEnd && !cursor.sees(/[⟩>]/y)) {
    const start = cursor.offset;
    if (cursor.take(/[⟨<]/y)) {
      if (depth === MAX_DEPTH) cursor.fail(`trees are nested more than ${MAX_DEPTH} deep`, start);
      items.push(parseItems(cursor, depth + 1));
      if (!cursor.take(/[⟩>]/y)) cursor.fail('this tree is never closed: add ⟩ or >', start);
      continue;
    }
    const word = cursor.take(WORD);
    if (word === EMPTY) continue;
    items.push(word ?? cursor.takeQuoted() ?? cursor.expected('a letter, a "quoted letter" or a tree'));
  }
  return items;
}

function printLetter(letter: string): string {
  return letter === EMPTY ? quote(letter) : wordOrQuoted(letter);
}

export function printHedge(hedge: Hedge): string {
  let text = '';
  let isFirst = true;
  for (const event of linearise(hedge)) {
    if (!isFirst && event.kind !== 'close') text += ' ';
    text += event.kind === 'letter' ? printLetter(event.letter) : event.kind === 'open' ? '⟨' : '⟩';
    isFirst = event.kind === 'open';
  }
  return text || EMPTY;
}
