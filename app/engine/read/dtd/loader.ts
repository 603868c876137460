/**
 * From a DOCTYPE, or an attached file, to a DTD: the internal subset, then the external one.
 *
 * With no internal subset the result depends only on the files, so it is parsed once for all documents.
 */
import { cached } from '../../cached';
import type { Place } from '../../problem';
import { idRolesOf } from '../../schema/dtd/attributes';
import type { Dtd, ExternalId } from '../../schema/dtd/dtd';
import type { IdRoles } from '../../tree/tree';
import { folderOf, type ReadOptions, type SourceFile } from '../source/files';
import { Findings } from '../source/findings';
import { Growth } from '../source/growth';
import { readExternalText } from '../source/text';
import { parseExternalId } from './external-id';
import { fileFrame, type DtdInput } from './input';
import { Catalogs, Locator, type TreeReader } from './locator';
import { DtdParser, type Outside } from './parser';

export interface Doctype {
  /** The name that the root element should have. */
  readonly name: string;
  readonly id?: ExternalId;
}

export interface LoadedDtd {
  readonly dtd: Dtd;
  readonly idRoles: IdRoles;
  /** The general entities that a standalone document may not use. */
  readonly declaredOutside: ReadonlySet<string>;
  readonly outside: Outside;
  readonly hasParameterReferences: boolean;
}

interface SharedDtd {
  readonly loaded: LoadedDtd;
  readonly findings: Findings;
}

/** What is remembered about one set of files. */
interface Memory {
  readonly catalogs: Catalogs;
  readonly byFile: WeakMap<SourceFile, SharedDtd>;
  /** By the document's folder and the identifier, and by the path that they led to. */
  readonly byKey: Map<string, SharedDtd>;
}

const NONE = {};
/** By `files`, then by `catalog`. */
const memories = new WeakMap<object, WeakMap<object, Memory>>();

function memoryFor({ files, catalog }: ReadOptions, readTree: TreeReader): Memory {
  const byCatalog = cached(memories, files ?? NONE, () => new WeakMap<object, Memory>());
  return cached(byCatalog, catalog ?? NONE, () => ({
    catalogs: new Catalogs(files, readTree),
    byFile: new WeakMap(),
    byKey: new Map(),
  }));
}

function finish(parser: DtdParser): LoadedDtd {
  const dtd = parser.finish();
  const idRoles = idRolesOf(dtd);
  const { declaredOutside, hasParameterReferences } = parser.entities;
  return { dtd, idRoles, declaredOutside, outside: parser.outside, hasParameterReferences };
}

/** Reads `<!DOCTYPE name` and any external identifier. */
function parseHead(input: DtdInput): Doctype {
  input.take('<!DOCTYPE');
  input.requireSpace('the name of the root element');
  const name = input.qualifiedName('the name of the root element');
  input.skipSpace();
  if (input.next === '[' || input.next === '>') return { name };
  const id = parseExternalId(input, 'SYSTEM, PUBLIC, "[" or ">"');
  input.skipSpace();
  return { name, id };
}

/** Loads the DTDs of the documents in one file. */
export class DtdLoader {
  readonly locator: Locator;
  private readonly memory: Memory;
  private readonly growth = new Growth();

  constructor(
    path: string,
    private readonly options: ReadOptions,
    readTree: TreeReader,
  ) {
    this.memory = memoryFor(options, readTree);
    this.locator = new Locator(path, options.catalog, this.memory.catalogs);
  }

  /** `text` runs from `<!DOCTYPE` to its `>`. */
  fromDoctype(
    text: string,
    place: Place,
    isStandalone: boolean,
    findings: Findings,
  ): { doctype: Doctype; loaded: LoadedDtd | undefined } {
    const parser = new DtdParser({ locator: this.locator, findings, growth: this.growth, isStandalone });
    const input = parser.open(fileFrame({ path: place.file, text, start: 0 }, false, place));
    const doctype = parseHead(input);
    parser.entities.hasExternalSubset = doctype.id !== undefined || this.options.dtd !== undefined;
    let hasSubset = false;
    if (input.take('[')) {
      input.skipPlainSpace();
      hasSubset = input.next !== ']';
      parser.parseSubset(input);
      if (!input.take(']')) input.expected('"]>" to end the DOCTYPE');
      input.skipPlainSpace();
    }
    if (!input.take('>')) input.expected('">" to end the DOCTYPE');

    const { id } = doctype;
    const { dtd: attached } = this.options;
    if (!hasSubset) {
      return {
        doctype,
        loaded: attached ? this.fromFile(attached, findings) : id && this.fromId(id, place, findings),
      };
    }
    const file = attached ?? (id && this.locator.find(id, place, 'DTD', findings));
    if (file) parser.parseSubset(parser.open(fileFrame(readExternalText(file, findings), true)));
    return { doctype, loaded: finish(parser) };
  }

  fromFile(file: SourceFile, findings: Findings): LoadedDtd {
    const shared = cached(this.memory.byFile, file, () => this.parseFile(file));
    findings.addAll(shared.findings);
    return shared.loaded;
  }

  private fromId(id: ExternalId, place: Place, findings: Findings): LoadedDtd | undefined {
    const { byKey } = this.memory;
    const key = JSON.stringify([folderOf(place.file), id.publicId, id.systemId]);
    let shared = byKey.get(key);
    if (!shared) {
      const file = this.locator.find(id, place, 'DTD', findings);
      if (!file) return undefined;
      const pathKey = JSON.stringify([file.path]);
      shared = byKey.get(pathKey) ?? this.parseFile(file);
      byKey.set(key, shared).set(pathKey, shared);
    }
    findings.addAll(shared.findings);
    return shared.loaded;
  }

  private parseFile(file: SourceFile): SharedDtd {
    const findings = new Findings();
    const parser = new DtdParser({
      locator: this.locator,
      findings,
      growth: this.growth,
      isStandalone: false,
    });
    parser.parseSubset(parser.open(fileFrame(readExternalText(file, findings), true)));
    return { loaded: finish(parser), findings };
  }
}
