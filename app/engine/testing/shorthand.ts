import { parseForm } from '../query/form/parse-form';
import { readXml } from '../read';

export const fileOf = (path: string, text: string) => ({ path, bytes: new TextEncoder().encode(text) });

export const documentOf = (xml: string) => readXml(fileOf('test.xml', xml)).documents[0];

export const formOf = (root) => parseForm(JSON.stringify({ version: 1, root }));
