/** What is wrong with a step, whatever table it gets. */
import { patternFault } from '../text/pattern';
import { FormulaError, parseFormula, type Formula, type Span } from './formula';
import type { Step, Summary } from './steps';

export interface StepFault {
  /** The field of the step that is at fault. */
  readonly field: string;
  readonly cause: string;
  /** In its formula. */
  readonly span?: Span;
}

function checkPatterns(formula: Formula): void {
  if (!('operands' in formula)) return;
  formula.operands.forEach(checkPatterns);
  if (formula.name !== 'extract' && formula.name !== 'replace') return;
  const pattern = formula.operands[1];
  const fault = pattern.kind === 'text' && patternFault(pattern.text);
  if (fault) throw new FormulaError(`this is ${fault}`, pattern);
}

function formulaFault(text: string): StepFault | undefined {
  try {
    checkPatterns(parseFormula(text));
    return undefined;
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    return { field: 'formula', cause: error.message, span: { from: error.span.from, to: error.span.to } };
  }
}

const faultIf = (isWrong: unknown, field: string, cause: string) => (isWrong ? { field, cause } : undefined);

function titlesFault(field: string, titles: readonly string[]): StepFault | undefined {
  const twice = titles.find((title, at) => titles.indexOf(title) < at);
  return (
    faultIf(titles.includes(''), field, 'a column needs a name') ??
    faultIf(twice, field, `two columns would have the name “${twice}”`)
  );
}

const summaryFault = (field: string, { function: kind, of }: Summary) =>
  faultIf(kind !== 'count' && of === undefined, field, `${kind} needs a column, in "of"`);

export function stepFault(step: Step<unknown>): StepFault | undefined {
  switch (step.op) {
    case 'derive':
      return formulaFault(step.formula) ?? titlesFault('as', [step.as]);
    case 'filter':
      return formulaFault(step.formula);
    case 'split': {
      const fault = step.pattern !== undefined && patternFault(step.pattern);
      return faultIf(fault, 'pattern', `the pattern is ${fault}`);
    }
    case 'group':
      return (
        faultIf(
          step.by.length + step.values.length === 0,
          'by',
          'choose a column to group by, or a value to work out',
        ) ??
        titlesFault('values', [...step.by, ...step.values.map(({ as }) => as)]) ??
        step.values.map((value) => summaryFault('values', value)).find(Boolean)
      );
    case 'pivot':
      return (
        faultIf(
          step.by.includes(step.across),
          'across',
          `“${step.across}” cannot give both the lines and the columns`,
        ) ??
        titlesFault('by', step.by) ??
        summaryFault('function', step)
      );
    case 'join':
      return faultIf(step.on.length === 0, 'on', 'choose the columns that must match');
    case 'sort':
      return faultIf(step.by.length === 0, 'by', 'choose a column to sort by');
    case 'limit':
      return undefined;
    case 'columns':
      return (
        faultIf(step.keep.length === 0, 'keep', 'keep at least one column') ?? titlesFault('keep', step.keep)
      );
  }
}
