import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

const pages = [
  'README.md',
  ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

const sources = ['app', 'bench', 'e2e', 'public', 'docs', '.ci']
  .flatMap((folder) => [
    folder,
    ...readdirSync(folder, { recursive: true }).map((path) => `${folder}/${path}`),
  ])
  .map((path) => `/${path.replaceAll('\\', '/')}`);

const found = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1]);

const anchorsOf = (page: string) =>
  found(readFileSync(page, 'utf8'), /^#+ (.*)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

// A page may leave out the start of a path, as in `run/run.ts`.
test.each(pages)('the source files and folders that %s names exist', (page) => {
  const paths = found(
    readFileSync(page, 'utf8'),
    /`((?:app|bench|e2e|public)\/[\w./-]+|\w[\w./-]*(?:\.tsx?|\.css|\/))`/g,
  );
  const exists = (path: string) =>
    existsSync(path) || sources.some((source) => source.endsWith(`/${path.replace(/\/$/, '')}`));
  expect(paths.filter((path) => !path.startsWith('dist/') && !exists(path))).toEqual([]);
});

test.each(pages)('the relative links of %s lead somewhere', (page) => {
  const broken = found(readFileSync(page, 'utf8'), /\]\((?!\w+:)([^)\s]+)\)/g).filter((link) => {
    const [path, anchor] = link.split('#');
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});
