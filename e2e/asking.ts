/** The ways in which a newcomer asks for a table. */
import { expect, type App } from './app.js';

export async function open(app: App, files: Record<string, string>) {
  await app.drop(...Object.entries(files).map(([name, text]) => ({ name, text })));
  await expect(app.readBack).toContainText('This finds each');
}

export async function find(app: App, name: string) {
  await app.field('Find a field').fill(name);
  await app.page.keyboard.press('Enter');
  await expect(app.field(`Test on ${name}`)).toBeFocused();
}

export async function show(app: App, ...names: string[]) {
  for (const name of names) {
    await find(app, name);
    await app.field(`Show ${name}`).check();
  }
  await app.tab('Table');
}

export async function type(app: App, name: string, text: string) {
  await find(app, name);
  await app.page.keyboard.type(text);
  await app.field(`Test on ${name}`).blur();
}

export const openList = (app: App, name: string) =>
  app.page
    .getByRole('region', { name: 'Lists of records' })
    .getByRole('button', { name, exact: true })
    .click();
