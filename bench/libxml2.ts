/** The peer for XML in this process. */
import { ParseOption, XmlDocument } from 'libxml2-wasm';
import { xmlRegisterFsInputProviders } from 'libxml2-wasm/lib/nodejs.mjs';
import { readFileSync } from 'node:fs';
import type { Specimen } from './data/specimens';

const { version } = JSON.parse(readFileSync('node_modules/libxml2-wasm/package.json', 'utf8')) as {
  version: string;
};
export const LIBXML2 = `libxml2-wasm ${version}`;

export const PARSING = ParseOption.XML_PARSE_HUGE | ParseOption.XML_PARSE_NOENT | ParseOption.XML_PARSE_NONET;

export function loadPeer({ bytes, path }: Specimen): XmlDocument {
  const hasLocalDtd = path && !/<!DOCTYPE[^>[]*:\/\//.test(bytes.toString('latin1', 0, 1000));
  if (hasLocalDtd) xmlRegisterFsInputProviders();
  return XmlDocument.fromBuffer(bytes, {
    option: PARSING | (hasLocalDtd ? ParseOption.XML_PARSE_DTDLOAD : 0),
    url: path,
  });
}
