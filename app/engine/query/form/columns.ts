import { allRows, type Form } from './form';

/** Whether it asks for anything to be shown or counted. */
export const hasColumns = ({ root }: Form): boolean =>
  allRows(root).some(({ show, aggregates }) => show || aggregates?.length);
