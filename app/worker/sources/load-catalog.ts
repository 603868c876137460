/** Reads a set of files into a catalog. */
import { cached } from '../../engine/cached';
import type { Problem } from '../../engine/problem';
import { checkFile } from '../../engine/read/check';
import { isJsonDocument, type Identity } from '../../engine/read/identify';
import type { Dtd } from '../../engine/schema/dtd/dtd';
import { declaresElements, withInferredDtd } from '../../engine/schema/infer/fill-in';
import { inferShape } from '../../engine/schema/json/json-shape';
import { jsonOutlineOf } from '../../engine/schema/json/json-outline';
import { outlineOf } from '../../engine/schema/outline';
import { printDtd } from '../../engine/schema/dtd/print-dtd';
import { documentCount } from '../../engine/tree/json';
import { elementCount } from '../../engine/tree/name-pairs';
import type { Catalog, CatalogReport, FileReport, LoadedDocument, Schema } from './catalog';
import { loadGraphCatalog } from './graph-catalog';
import { GivenFiles, type OpenFile } from './open-files';
import { NOTHING, readAll, type Reading } from './readings';
import { samplesOf } from './samples';
import { recordKinds } from './record-kinds';
import type { Task } from '../task';

/** Problems listed for one file; fewer, where the files are many. */
const MOST_PROBLEMS = 200;
const MOST_PROBLEMS_IN_ALL = 20_000;

/** A DTD goes by its main file, which is the document if that declares anything itself. */
function dtdName(dtd: Dtd, { path, name }: Pick<LoadedDocument, 'path' | 'name'>): string {
  const [main = path] = dtd.source?.files ?? [];
  return main === path ? `The DTD of ${name}` : main;
}

function distinctSchemas(found: { name: string; dtd: Dtd; root?: string }[]) {
  const texts = new Map<Dtd, string>();
  const schemas = new Map<string, Schema>();
  for (const { name, dtd, root } of found) {
    const text = cached(texts, dtd, () => printDtd(dtd));
    const schema = cached(schemas, text, () => ({ name, dtd, roots: new Set<string>() }));
    if (root) schema.roots.add(root);
  }
  const places = new Map([...schemas.keys()].map((text, place) => [text, place]));
  return { schemas: [...schemas.values()], placeOf: (dtd: Dtd) => places.get(texts.get(dtd) ?? '') ?? 0 };
}

function reportOf(
  path: string,
  kind: Identity['kind'],
  reading: Reading | undefined,
  most: number,
  isSample: boolean,
): FileReport {
  const { documents, warnings, error, dtd, check: ownCheck } = reading ?? NOTHING;
  const report = {
    path,
    kind,
    error,
    elements: documents.reduce((sum, { tree }) => sum + elementCount(tree), 0),
  };
  if (!reading || error) return { ...report, verdict: error && 'unreadable', problems: [], problemCount: 0 };

  // A sample lacks the ends of its elements and the targets of its references, so it is not validated.
  if (isSample) {
    const problems = [...(reading.badLines ?? []), ...warnings].slice(0, most);
    return { ...report, verdict: 'sampled', problems, problemCount: problems.length };
  }
  if (reading.badLines) {
    const { badLines, badLineCount = 0 } = reading;
    const problems = [...badLines, ...warnings].slice(0, most);
    return {
      ...report,
      verdict: badLineCount > 0 ? 'invalid' : 'valid',
      problems,
      problemCount: badLineCount + warnings.length,
      badLineCount,
    };
  }

  // Near misses have been forgiven, and are among the warnings; the check is for what else is wrong.
  const hasDtd = dtd !== undefined || documents.some((document) => declaresElements(document.dtd));
  const check =
    ownCheck ?? checkFile({ ...reading, nearMisses: [] }, path, { most, wellFormedOnly: !hasDtd });
  const isNew = ({ line, column }: Problem) =>
    !warnings.some((warning) => warning.line === line && warning.column === column);
  const found = check.problems.filter(isNew);
  return {
    ...report,
    verdict: !hasDtd ? 'well-formed' : check.verdict === 'valid' ? 'valid' : 'invalid',
    problems: [...warnings, ...found].slice(0, most),
    problemCount: warnings.length + check.total - (check.problems.length - found.length),
  };
}

/** JSON that lies among XML is mostly settings, and is left aside. */
function withOneNotation(identities: Map<OpenFile, Identity>): Map<OpenFile, Identity> {
  const hasXml = [...identities.values()].some(
    (each) => each.kind === 'dtd' || (each.kind === 'document' && !each.isJson),
  );
  for (const [file, identity] of identities)
    if (hasXml && isJsonDocument(identity)) identities.set(file, { kind: 'other' });
  return identities;
}

export async function loadCatalog(files: readonly OpenFile[], task: Task): Promise<Catalog> {
  const given = new GivenFiles(files);
  const identities = withOneNotation(await given.identities(task));
  // Tables lie among all sorts of files, so they are edge lists only where there is nothing else to read.
  const ofKind = (...kinds: string[]) =>
    files.filter((file) => kinds.includes(identities.get(file)?.kind ?? ''));
  if (ofKind('edges').length > 0 && ofKind('document', 'dtd').length === 0)
    return loadGraphCatalog(given, ofKind('edges'), task);
  for (const file of ofKind('edges')) identities.set(file, { kind: 'other' });
  const isJson = [...identities.values()].some(isJsonDocument);
  const { samples, text } = await samplesOf(identities, given, task);
  const loaded = new Map([...identities].map(([file, identity]) => [samples.get(file) ?? file, identity]));
  const readings = await readAll(given, loaded, task);
  const wholeFiles = ofKind('document').flatMap((file) => {
    const reading = readings.get(samples.get(file) ?? file);
    return reading ? { file, options: reading.options } : [];
  });
  const sizeOf = (some: readonly OpenFile[]) => some.reduce((sum, { blob }) => sum + blob.size, 0);
  const sampled = new Set(samples.values());

  const most = Math.max(3, Math.min(MOST_PROBLEMS, Math.floor(MOST_PROBLEMS_IN_ALL / files.length)));
  const reports: FileReport[] = [];
  for (const [file, { kind }] of loaded) {
    await task.checkpoint(`Checking ${file.path}`, reports.length / files.length);
    reports.push(
      reportOf(
        file.path,
        kind === 'document' && !readings.has(file) ? 'part' : kind,
        readings.get(file),
        most,
        sampled.has(file),
      ),
    );
  }

  await task.checkpoint('Drawing the form', 1);
  const { documents, inferred } = withInferredDtd(
    [...readings].flatMap(([{ path }, { documents: inFile }]) =>
      inFile.map((document, index) => ({
        ...document,
        path,
        name: inFile.length > 1 ? `${path}#${index + 1}` : path,
      })),
    ),
  );
  const { schemas, placeOf } = distinctSchemas(
    documents.length > 0
      ? documents.flatMap(({ path, name, dtd, tree }) =>
          dtd
            ? {
                name: dtd === inferred ? 'The inferred DTD' : dtdName(dtd, { path, name }),
                dtd,
                root: tree.name(tree.root),
              }
            : [],
        )
      : [...readings].flatMap(([{ path }, { dtd }]) => (declaresElements(dtd) ? { name: path, dtd } : [])),
  );
  const vocabularies = schemas.flatMap(({ dtd }) =>
    dtd === inferred ? [] : [...dtd.elements.keys()].sort().join(),
  );
  const trees = documents.map(({ tree }) => tree);
  const shape =
    isJson && trees.length > 0 ? await task.finish('Drawing the form', inferShape(trees)) : undefined;
  const outline = shape
    ? jsonOutlineOf(shape)
    : outlineOf(
        schemas.map(({ dtd }) => dtd),
        trees,
      );
  const report: CatalogReport = {
    files: reports,
    documents: trees.reduce((sum, tree) => sum + documentCount(tree), 0),
    isJson,
    hasDtd: schemas.some(({ dtd }) => dtd !== inferred),
    isInferred: (inferred ?? shape) !== undefined,
    isMixed: documents.length > 0 && (outline.roots.length > 1 || new Set(vocabularies).size > 1),
    kinds: isJson ? recordKinds(documents) : undefined,
    missing: [...new Set([...readings.values()].flatMap(({ missing }) => missing))],
    outline,
    ...(samples.size > 0 && {
      sample: {
        bytes: sizeOf(wholeFiles.map(({ file }) => samples.get(file) ?? file)),
        of: text,
      },
    }),
  };
  return {
    documents: documents.map((each) => ({ ...each, schema: each.dtd ? placeOf(each.dtd) : -1 })),
    schemas,
    inferred,
    shape,
    dtdFiles: new Map([...readings].flatMap(([{ path }, { dtd }]) => (dtd ? [[path, dtd] as const] : []))),
    wholeFiles: samples.size > 0 ? wholeFiles : undefined,
    report,
  };
}
