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

export function tableFile(format: 'csv' | 'json'): Promise<Blob | undefined> {
  const request = requestOf(activeQuery(), useResults.getState().ran);
  return askWithProgress('Writing the table', (service, onProgress) =>
    service.tableFile(request, format, onProgress),
  );
}

/** The lines that the stream has found so far. */
export const streamedTable = (): Promise<Blob | undefined> =>
  askWithProgress('Writing the table', (service) => service.streamFile());

export const answersFile = (): Promise<Blob | undefined> =>
  askWithProgress('Writing the answers', (service, onProgress) => service.answersFile(onProgress));

export const resultFile = (document: number): Promise<Blob | undefined> =>
  askWithProgress('Writing the result', (service, onProgress) => service.resultFile(document, onProgress));

export const resultArchive = (): Promise<Blob | undefined> =>
  askWithProgress('Writing the results', (service, onProgress) => service.resultArchive(onProgress));
