/** The errors that the page acts on. It knows them by name, since class and code are lost on the way to it. */
import { BudgetError } from '../engine/problem';

/** What was asked about has been let go. Its successor is on its way to the page, which need do nothing. */
export class Gone extends Error {
  override readonly name = 'Gone';
  override readonly message: string = 'Newer results have taken the place of these.';
}

export const isGone = (error: unknown): boolean => (error as Error).name === 'Gone';

export const forThePage = (error: unknown): unknown =>
  error instanceof BudgetError && error.code === 'automaton'
    ? Object.assign(error, { name: 'AutomatonTooLarge' })
    : error;

export const isAutomatonTooLarge = ({ name }: Error): boolean => name === 'AutomatonTooLarge';
