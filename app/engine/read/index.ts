/** From the bytes of files to trees and DTDs. */
export type { Doctype } from './dtd/loader';
export { filesInMemory, type Files, type ReadOptions, type SourceFile } from './source/files';
export { limits } from './source/limits';
export { placeAt } from './source/places';
export { decodeText } from './source/text';
export { readDtd, readXml, XmlReader, type XmlDocument, type XmlFile } from './xml/reader';
