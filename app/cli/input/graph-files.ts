/** The inputs of a query, where they are edge lists. Together they are one graph. */
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { readGraph } from '../../engine/read';
import { identify } from '../../engine/read/identify';
import { STANDARD_INPUT } from './chunks';
import { filesBelow, identityOf, isFolder, readFile } from './disk';
import { Loaded } from './load';
import type { InputFlags } from './reader';

/** It looks at what has come so far, and puts that back. */
async function isPipedGraph(): Promise<boolean> {
  await once(process.stdin, 'readable');
  const bytes = process.stdin.read() as Buffer | null;
  if (bytes) process.stdin.unshift(bytes);
  return bytes !== null && identify({ path: STANDARD_INPUT, bytes }).kind === 'edges';
}

/** A folder counts only if it holds no document, since tables lie among all sorts of files. */
async function edgeListsIn(input: string): Promise<string[]> {
  if (input === STANDARD_INPUT) return (await isPipedGraph()) ? [input] : [];
  const found = [];
  for (const path of isFolder(input) ? filesBelow(input) : [input]) {
    const { kind } = identityOf(path);
    if (kind === 'document' || kind === 'archive') return [];
    if (kind === 'edges') found.push(path);
  }
  return found;
}

/** Nothing if no input is an edge list. */
export async function loadGraph(
  inputs: readonly string[],
  { encoding }: InputFlags,
): Promise<Loaded | undefined> {
  const lists: string[][] = [];
  for (const input of inputs) lists.push(await edgeListsIn(input));
  const paths = lists.flat();
  if (paths.length === 0) return undefined;
  const other = inputs.find((_, at) => lists[at].length === 0);
  if (other !== undefined) {
    // One that is not there is refused for that.
    if (other !== STANDARD_INPUT) statSync(other);
    throw new Error(`${paths[0]} is an edge list and ${other} is none; query one kind at a time`);
  }
  const files = [];
  for (const path of paths)
    files.push({
      ...(path === STANDARD_INPUT ? { path, bytes: await buffer(process.stdin) } : readFile(path)),
      encoding,
    });
  const loaded = new Loaded();
  loaded.addGraph(paths[0], readGraph(...files));
  return loaded;
}
