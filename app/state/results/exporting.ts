/** The files that the results can be saved as. Each gives nothing if it was cancelled or failed. */
import { askWithProgress } from '../engine';
import { useResults } from './results';
import { requestOf } from './table';
import { activeCatalog, activeQuery } from '../workspace';

/** A file name made of the names of the catalog and its open query. */
export function exportName(extension: string): string {
  const stem = `${activeCatalog()?.name} ${activeQuery()?.name}`;
  return `${
    stem
      .replace(/[^\p{L}\p{N}\p{M}]+/gu, '-')
      .replace(/^-|-$/g, '')
      .slice(0, 80) || 'results'
  }.${extension}`;
}

export function tableFile(runId: number, format: 'csv' | 'json'): Promise<Blob | undefined> {
  const request = requestOf(activeQuery(), useResults.getState().ran);
  return askWithProgress('Writing the table', (service, onProgress) =>
    service.tables.file(runId, request, format, onProgress),
  );
}

/** The lines that the stream has found so far. */
export const streamedTable = (id: number): Promise<Blob | undefined> =>
  askWithProgress('Writing the table', (service) => service.tables.streamFile(id));

export const answersFile = (runId: number): Promise<Blob | undefined> =>
  askWithProgress('Writing the answers', (service, onProgress) => service.files.answers(runId, onProgress));

export const resultFile = (runId: number, document: number): Promise<Blob | undefined> =>
  askWithProgress('Writing the result', (service, onProgress) =>
    service.files.document(runId, document, onProgress),
  );

export const resultArchive = (runId: number): Promise<Blob | undefined> =>
  askWithProgress('Writing the results', (service, onProgress) => service.files.archive(runId, onProgress));
