/** A catalog of edge lists and lists of node labels, which together are one graph. */
import { GraphReader } from '../../engine/read';
import type { Catalog, FileReport } from './catalog';
import { problemOf, type GivenFiles, type OpenFile } from './open-files';
import type { Task } from '../task';

/** For completion. */
const MOST_LABELS = 2000;

export async function loadGraphCatalog(
  given: GivenFiles,
  files: readonly OpenFile[],
  task: Task,
): Promise<Catalog> {
  const reader = new GraphReader();
  const reports: FileReport[] = [];
  for (const file of files) {
    await task.checkpoint(`Reading ${file.path}`, reports.length / files.length);
    const report = { path: file.path, kind: 'edges', elements: 0, problems: [], problemCount: 0 } as const;
    try {
      const problems = reader.add(given.bytesOf(file));
      reports.push({ ...report, verdict: 'valid', problems, problemCount: problems.length });
    } catch (error) {
      reports.push({ ...report, verdict: 'unreadable', error: problemOf(error, file.path) });
    }
  }
  const { path } = reports.find(({ error }) => !error) ?? {};
  const [{ tree }] = reader.end().documents;
  const documents = path === undefined ? [] : [{ tree, path, name: path, schema: -1 }];
  const some = (labels: readonly string[] = []) => labels.filter(Boolean).slice(0, MOST_LABELS);
  return {
    documents,
    schemas: [],
    dtdFiles: new Map(),
    report: {
      files: reports,
      documents: documents.length,
      isJson: false,
      hasDtd: false,
      isInferred: false,
      isMixed: false,
      missing: [],
      outline: {
        roots: [],
        elements: new Map(),
        graph: { edgeLabels: some(tree.graph?.labelNames), nodeLabels: some(tree.labels.names) },
      },
    },
  };
}
