/**
 * The verdict on a file that has been read, strictly by XML 1.0 and Namespaces in XML 1.0. It puts together what
 * the reader noted and what the validator finds in the tree, and gives each problem its line and column.
 */
import type { Place, Problem } from '../problem';
import type { Dtd } from '../schema/dtd/dtd';
import type { Census } from '../schema/validate/census';
import { declarationFaults } from '../schema/validate/declarations';
import { validateTree, validatingTree } from '../schema/validate/elements';
import { problemsOf, Tally, type DeclarationFault, type Fault } from '../schema/validate/faults';
import { Grammar } from '../schema/validate/grammar';
import { NamespaceChecker } from '../schema/validate/namespaces';
import type { Tree } from '../tree/tree';
import type { Evidence } from './source/findings';
import { PlaceCounter } from './source/places';
import type { DtdFile, XmlDocument, XmlFile } from './xml/reader';

export interface Check {
  verdict: 'valid' | 'invalid' | 'not-well-formed';
  /** In file order, and at most `most`. Those in the files of the DTD come before those in the root element. */
  problems: Problem[];
  total: number;
}

export interface CheckOptions {
  /** A well-formed file is then `valid`. */
  readonly wellFormedOnly?: boolean;
  /** True unless told. */
  readonly namespaces?: boolean;
  /** 1,000 unless told. */
  readonly most?: number;
}

const MOST = 1000;

/** Some problems, and how many there are if they were cut short. */
interface Series<Item> {
  readonly kept: readonly Item[];
  readonly total: number;
}

const all = <Item>(kept: readonly Item[]): Series<Item> => ({ kept, total: kept.length });
const totalOf = (series: readonly Series<unknown>[]) => series.reduce((sum, { total }) => sum + total, 0);
const startOf = (file: string): Place => ({ file, line: 1, column: 1 });

const placed = (faults: readonly DeclarationFault[], path: string): Series<Problem> =>
  all(faults.map(({ place = startOf(path), message }) => ({ ...place, message })));

/** Other files come first, in order of their first problem. */
function inFileOrder(problems: Problem[], path: string): Problem[] {
  const ranks = new Map<string, number>();
  for (const { file } of problems) if (!ranks.has(file)) ranks.set(file, ranks.size);
  const rank = ({ file }: Problem) => (file === path ? ranks.size : (ranks.get(file) ?? 0));
  return problems.sort((a, b) => rank(a) - rank(b) || a.line - b.line || a.column - b.column);
}

/** Counts lines in one pass, as far as the last fault that is kept. */
function located(
  series: readonly Series<Fault>[],
  source: Uint8Array,
  file: string,
  most: number,
): Series<Problem> {
  const faults = series
    .flatMap(({ kept }) => kept)
    .sort((a, b) => a.offset - b.offset)
    .slice(0, most);
  const counter = new PlaceCounter();
  const kept = problemsOf(faults, file, (offset) => counter.at(source, offset));
  return { kept, total: totalOf(series) };
}

/** Nothing if there are no problems. */
function judged(
  verdict: Check['verdict'],
  series: readonly Series<Problem>[],
  path: string,
  most: number,
): Check | undefined {
  const total = totalOf(series);
  if (total === 0) return undefined;
  const problems = inFileOrder(
    series.flatMap(({ kept }) => kept),
    path,
  );
  return { verdict, problems: problems.slice(0, most), total };
}

const valid = (): Check => ({ verdict: 'valid', problems: [], total: 0 });

/** Without a part of the DTD nothing else can be judged, so this is all that is said. */
const absences = ({ notFound }: Evidence): Series<Problem> =>
  all(notFound.map((problem) => ({ ...problem, message: `${problem.message}. Add that file to validate.` })));

function namespaceErrors(
  file: XmlFile,
  path: string,
  mayLackDefaults: boolean,
  most: number,
): Series<Problem>[] {
  const [{ tree, evidence }] = file.documents;
  const faults = new Tally(most);
  const checker = new NamespaceChecker(tree.labels, mayLackDefaults, faults);
  for (const document of file.documents) checker.check(document.tree);
  return [evidence?.colons ?? all([]), located([faults], tree.source, path, most)];
}

const rulesOf = ({ isDtdAttached, doctype, outsideElements }: XmlDocument) => ({
  root: isDtdAttached ? undefined : doctype?.name,
  declaredOutside: outsideElements,
});

function validityErrors(
  document: XmlDocument,
  path: string,
  namespaces: boolean,
  most: number,
): Series<Problem>[] {
  const { tree, dtd, doctype, evidence } = document;
  if (evidence && evidence.notFound.length > 0) return [absences(evidence)];
  const ofDtd = [evidence?.breaches ?? all([]), placed(dtd ? declarationFaults(dtd) : [], path)];
  if (!dtd || dtd.elements.size === 0) {
    const cause = doctype || dtd ? 'The DTD declares no elements' : 'This document has no DTD';
    const message = `${cause}, so the document cannot be valid. Attach a DTD for it, or name one in a DOCTYPE.`;
    return [...ofDtd, located([all([{ offset: tree.start[tree.root], message }])], tree.source, path, most)];
  }
  const { series, ambiguities } = validateTree(tree, dtd, { ...rulesOf(document), namespaces, most });
  const inRoot = located([...series, evidence?.faults ?? all([])], tree.source, path, most);
  return [...ofDtd, placed(ambiguities, path), inRoot];
}

/** `path` names the file in the problems. For a file that is not well formed, validity is not looked at. */
export function checkFile(file: XmlFile, path: string, options: CheckOptions = {}): Check {
  const { wellFormedOnly = false, namespaces = true, most = MOST } = options;
  const mayLackDefaults = !wellFormedOnly && file.missing.length > 0;
  const errors = [
    all(file.nearMisses),
    ...(namespaces ? namespaceErrors(file, path, mayLackDefaults, most) : []),
  ];
  const malformed = judged('not-well-formed', errors, path, most);
  if (malformed || wellFormedOnly) return malformed ?? valid();
  const breaches = file.documents.flatMap((document) => validityErrors(document, path, namespaces, most));
  return judged('invalid', breaches, path, most) ?? valid();
}

/** Enters in the census all that is wrong with the documents of one file. Yields the share that is done. */
export function* surveyFile(
  documents: readonly XmlDocument[],
  path: string,
  census: Census,
): Generator<number, void> {
  const [{ tree: first, evidence }] = documents;
  const isIncomplete = evidence !== undefined && evidence.notFound.length > 0;
  const enterAll = ({ kept, total }: Series<Problem>) => {
    for (const problem of kept) census.addProblem(path, problem);
    census.addUnlisted(path, total - kept.length);
  };
  if (evidence)
    (isIncomplete ? [absences(evidence)] : [evidence.colons, evidence.breaches]).forEach(enterAll);
  if (isIncomplete) return;
  const sink = census.sinkFor(path);
  const checker = new NamespaceChecker(first.labels, false, sink);
  for (const [index, document] of documents.entries()) {
    const { tree, dtd } = document;
    sink.document = { index, tree };
    checker.check(tree);
    if (!dtd) continue;
    const ambiguities = yield* validatingTree(tree, dtd, { ...rulesOf(document), namespaces: true }, sink);
    enterAll(placed([...declarationFaults(dtd), ...ambiguities], path));
  }
  for (const fault of evidence?.faults.kept ?? []) sink.add(() => fault);
  census.addUnlisted(path, evidence ? evidence.faults.total - evidence.faults.kept.length : 0);
  const counter = new PlaceCounter();
  sink.close((offset) => counter.at(first.source, offset));
}

/** The problems of a DTD by itself. Every content model must be deterministic here, whether used or not. */
export function checkDtd({ path, dtd, evidence, nearMisses }: DtdFile, options: CheckOptions = {}): Check {
  const { wellFormedOnly = false, namespaces = true, most = MOST } = options;
  const malformed = judged(
    'not-well-formed',
    [all(nearMisses), ...(namespaces ? [evidence.colons] : [])],
    path,
    most,
  );
  if (malformed || wellFormedOnly) return malformed ?? valid();
  const grammar = Grammar.of(dtd);
  const ambiguities = [...dtd.elements.values()].flatMap(({ name, content }) =>
    content.kind === 'children' ? (grammar.typeOf(name).ambiguity ?? []) : [],
  );
  const breaches =
    evidence.notFound.length > 0
      ? [absences(evidence)]
      : [evidence.breaches, placed([...declarationFaults(dtd), ...ambiguities], path)];
  return judged('invalid', breaches, path, most) ?? valid();
}

/** What a tree itself has against a DTD. Faults of the DTD, and models that are not deterministic, are passed over. */
export function checkContent(tree: Tree, dtd: Dtd, options: CheckOptions = {}): readonly Problem[] {
  const { namespaces = true, most = MOST } = options;
  const faults = new Tally(most);
  if (namespaces) new NamespaceChecker(tree.labels, false, faults).check(tree);
  const { series } = validateTree(tree, dtd, { namespaces, most });
  return located([faults, ...series], tree.source, '', most).kept;
}
