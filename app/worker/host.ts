/** What the worker's services share: the catalog in use, and the work that is under way. */
import { forThePage } from './faults';
import { newResultId } from './slot';
import type { Catalog } from './sources/catalog';
import { Cancelled, nextTurn, Task, type OnProgress } from './task';

export class Host {
  catalog?: Catalog;
  catalogId = 0;
  /** The catalogs that joins have read, by name. The key says which versions of their files those were. */
  readonly others = new Map<string, { readonly key: string; readonly catalog: Catalog }>();
  private readonly tasks = new Map<string, Task>();

  use(catalog: Catalog | undefined): void {
    this.catalog = catalog;
    this.others.clear();
    this.catalogId = newResultId();
  }

  /** Newer work of the same kind cancels older. Gives nothing if the work was cancelled. */
  async perform<T>(
    kind: string,
    onProgress: OnProgress | undefined,
    work: (task: Task) => Promise<T>,
  ): Promise<T | undefined> {
    const task = new Task(onProgress);
    this.cancel(kind);
    this.tasks.set(kind, task);
    try {
      // Requests that queued up behind long work are dropped here, all but the last.
      await nextTurn();
      await task.checkpoint('', 0);
      return await work(task);
    } catch (error) {
      if (error instanceof Cancelled) return undefined;
      throw forThePage(error);
    }
  }

  /** Without a `kind` of work, all of it. */
  cancel(kind?: string): void {
    for (const [own, task] of this.tasks) if (own === (kind ?? own)) task.cancel();
  }
}
