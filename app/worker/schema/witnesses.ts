/** Questions about queries under the catalog's DTDs: samples, containment, and the marks on a form's rows. */
import { NotForwardError } from '../../engine/query/subparts';
import { InputError } from '../../engine/problem';
import { formFault, nameFault } from '../../engine/query/form/faults';
import type { Form } from '../../engine/query/form/form';
import { mayCover } from '../../engine/query/form/names';
import type { Query } from '../../engine/query/query';
import { distinguish, sampleDocument } from '../../engine/analysis/witness/questions';
import { rowMarks, type RowMark } from '../../engine/analysis/witness/row-marks';
import type { Verdict } from '../../engine/analysis/witness/witness';
import type { Host } from '../host';
import type { OnProgress, Task } from '../task';
import { chosenSchema, type SchemaChoice } from './choice';

/** A query that cannot be read is an ordinary outcome while someone types. */
export type Finding = Verdict | { readonly verdict: 'unreadable'; readonly reason: string };

/** Every DTD must agree on a mark, and each costs its own searches. */
const MOST_SCHEMAS = 8;

async function found(
  task: Task,
  label: string,
  queries: readonly (Query | undefined)[],
  ask: () => Generator<void, Verdict>,
): Promise<Finding> {
  const fault = queries
    .map((query) => query?.language === 'form' && (formFault(query.form) ?? nameFault(query.form)))
    .find(Boolean);
  if (fault) return { verdict: 'unreadable', reason: fault };
  try {
    return await task.finish(label, ask());
  } catch (error) {
    if (error instanceof NotForwardError) return { verdict: 'unreadable', reason: `${error.message}.` };
    if (!(error instanceof InputError)) throw error;
    return { verdict: 'unreadable', reason: error.problem.message };
  }
}

export class Witnesses {
  constructor(private readonly host: Host) {}

  sample(
    choice: SchemaChoice,
    query: Query | undefined,
    onProgress: OnProgress,
  ): Promise<Finding | undefined> {
    return this.host.perform('sample', onProgress, async (task) => {
      const universe = this.universeOf(choice);
      return (
        universe && found(task, 'Looking for a document', [query], () => sampleDocument(universe, query))
      );
    });
  }

  /** What the first has and the second lacks, and then the other way round. Without a choice, on any document. */
  compare(
    choice: SchemaChoice | undefined,
    first: Query,
    second: Query,
    onProgress: OnProgress,
  ): Promise<[Finding, Finding] | undefined> {
    return this.host.perform('containment', onProgress, async (task): Promise<[Finding, Finding]> => {
      const universe = choice && this.universeOf(choice);
      const one = (a: Query, b: Query) =>
        found(task, 'Comparing the queries', [a, b], () => distinguish(a, b, universe));
      return [await one(first, second), await one(second, first)];
    });
  }

  /** An inferred DTD says only what the documents happen to have, so it marks nothing. */
  marks(form: Form): Promise<RowMark[] | undefined> {
    return this.host.perform('marks', undefined, async (task) => {
      const { schemas = [], inferred } = this.host.catalog ?? {};
      const universes = schemas.map(({ dtd, roots }) => ({
        dtd,
        roots: [...(roots.size > 0 ? roots : dtd.elements.keys())].filter((root) =>
          mayCover(form.root.name, root, form),
        ),
      }));
      const fitting = universes.filter(({ roots }) => roots.length > 0);
      if (fitting.length > MOST_SCHEMAS || fitting.some(({ dtd }) => dtd === inferred)) return [];
      let agreed: RowMark[] | undefined;
      for (const universe of fitting) {
        const own = await task.finish('', rowMarks(form, universe));
        agreed =
          agreed?.filter(({ row, mark }) => own.some((other) => other.row === row && other.mark === mark)) ??
          own;
      }
      return agreed ?? [];
    });
  }

  private universeOf(choice: SchemaChoice) {
    const schema = chosenSchema(this.host, choice);
    return schema && { dtd: schema.dtd, roots: [choice.root] };
  }
}
