/** Writes a section's report into the docs, between `<!-- bench NAME -->` and `<!-- /bench -->`. */
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus, totalmem, type } from 'node:os';
import { format, resolveConfig } from 'prettier';
import { markdownOf, type Report } from './report';

async function fill(path: string, name: string, content: string): Promise<void> {
  const text = readFileSync(path, 'utf8');
  const place = new RegExp(`(?<=<!-- bench ${name} -->).*?(?=<!-- /bench -->)`, 's');
  if (!place.test(text)) throw new Error(`${path} has no place for the section ${name}`);
  const filled = text.replace(place, () => content);
  writeFileSync(path, await format(filled, { ...(await resolveConfig(path)), filepath: path }));
}

export async function publish(name: string, report: Report): Promise<void> {
  const machine = `${cpus().length} cores of ${cpus()[0].model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GB, ${type()}`;
  const programs = [`Node ${process.versions.node}`, ...(report.programs ?? [])].join(', ');
  const origin = `_\`npm run bench -- ${name}\` on ${new Date().toISOString().slice(0, 10)}: ${machine}; ${programs}._`;
  await fill('docs/performance.md', name, `\n\n${markdownOf(report)}\n\n${origin}\n\n`);
  if (report.headline) await fill('README.md', name, report.headline);
}
