import { parseForm, type Form } from '../../app/engine';

/** The form with this root row, which is given as in a form file. */
export const formOf = (root: object): Form => parseForm(JSON.stringify({ version: 1, root }));
