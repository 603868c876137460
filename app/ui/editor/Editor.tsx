import { later } from '../kit/later';
import './editor.css';

export const Editor = later('the editor', async () => (await import('./MonacoEditor')).default);
