/** From the bytes of files to trees and DTDs. */
export { checkDtd, checkFile, type Check, type CheckOptions } from './check';
export type { Doctype } from './dtd/loader';
export { GraphReader, readGraph, type GraphFile } from './edges/reader';
export { JsonReader, readJson, type JsonFile } from './json/reader';
export { filesInMemory, type Files, type ReadOptions, type SourceFile } from './source/files';
export { limits, UnreadableError } from './source/limits';
export { placeAt } from './source/places';
export { decodeText } from './source/text';
export {
  OmittedEntityError,
  readDtd,
  readXml,
  XmlReader,
  type DtdFile,
  type XmlDocument,
  type XmlFile,
} from './xml/reader';
