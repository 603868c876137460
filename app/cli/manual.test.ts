/** Runs the examples in the README and `docs/`, by the language that each block names, and follows their links and paths. */
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { parseHedge } from '../engine/automata/theory/hedges/notation';
import { parseRules } from '../engine/automata/theory/sha/rule-text';
import { scratchFolder } from './testing/command';

const { cwd, write, run, shell } = scratchFolder();
cpSync('public', join(cwd, 'public'), { recursive: true });

const PAGES = [
  'README.md',
  ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];
const textOf = (page: string) => readFileSync(page, 'utf8');
const linesOf = (text: string) => text.trim().split('\n');
const onAtlas = (...query: string[]) => run(['query', 'public/examples/atlas', ...query]);
const expectOutput = (result) =>
  expect(result).toMatchObject({ status: 0, stdout: expect.stringMatching(/\S/) });

const CHECKS = {
  sh: (text) => expectOutput(shell(text.replaceAll('npx hedgerow', 'hedgerow'))),
  /** `…` stands for any lines. */
  console(text) {
    const lines = linesOf(text);
    const script = lines.flatMap((line) => (line.startsWith('$ ') ? line.slice(2) : [])).join('\n');
    const pattern = lines
      .filter((line) => !line.startsWith('$ '))
      .map((line) => (line === '…' ? '(.*\\n)+' : `${line.replace(/\W/g, '\\$&')}\\n`));
    expect(shell(`exec 2>&1\n${script}`).stdout).toMatch(new RegExp(`^${pattern.join('')}`));
  },
  js(text) {
    write('example.mjs', text.replace("'hedgerow'", `'${pathToFileURL(resolve('dist/node/index.js'))}'`));
    expectOutput(shell(`"${process.execPath}" example.mjs`));
  },
  json(text) {
    if (!JSON.parse(text).root) return;
    write('form.json', text);
    expectOutput(onAtlas('--form', 'form.json'));
  },
  dtd(text) {
    write('example.dtd', text);
    expectOutput(run('dtd flatten example.dtd'));
  },
  xpath: (text) => linesOf(text).forEach((line) => expectOutput(onAtlas('--xpath', line, '--format=count'))),
  nrpq: (text) => expectOutput(onAtlas('--nrpq', text)),
  nre: (text) =>
    linesOf(text).forEach((line) => expectOutput(run(['automaton', '--nre', line.split('  ')[0]]))),
  hedges: (text) =>
    expect(new Set(linesOf(text).map((line) => JSON.stringify(parseHedge(line, 'hedge')))).size).toBe(1),
  rules: (text) => expect(parseRules(text, 'rules').sha).toBeDefined(),
};

// What runs npm would run these tests again, and the recipes for GNU parallel have a test of their own.
const examples = PAGES.flatMap((page) =>
  [...textOf(page).matchAll(/^ *```(\w+)\n([^]*?)^ *```/gm)].flatMap(([, language, text]) =>
    /^npm |\bparallel /m.test(text) ? [] : { page, language, text },
  ),
);

test.each(examples)('$page: the example in $language works', ({ language, text }) => {
  CHECKS[language](text);
});

test('the table of JPath queries has their values', () => {
  const [, json, table] = /^On `(.*)`:\n\n((?:\|.*\n)+)/m.exec(textOf('docs/rpe-and-jpath.md'));
  for (const row of linesOf(table).slice(2)) {
    const [query, ...values] = [...row.matchAll(/`([^`]+)`/g)].map(([, code]) => code);
    const { answers } = JSON.parse(run(['query', '-', '--jpath', query, '--format=json'], json).stdout);
    expect(answers.map(({ value }) => value)).toEqual(values);
  }
});

test.each(PAGES)('the links in %s lead somewhere', (page) => {
  const anchorsOf = (path) =>
    [...textOf(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  for (const [link, file, anchor] of textOf(page).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)) {
    const target = file ? join(dirname(page), file) : page;
    expect(existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)), link).toBe(true);
  }
});

const FILES = [
  ...readdirSync('.'),
  ...['.ci', 'app', 'bench', 'docs', 'e2e', 'public'].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`),
  ),
];

/** Those in backquotes. A path may leave out the folders that it starts with. */
const missingPaths = (text: string) =>
  [...text.matchAll(/`(\w[\w./-]*\.(?:tsx?|md)|(?:[\w-]+\/)+|(?:app|bench|e2e|public)\/[\w./-]+)`/g)]
    .map(([, path]) => path)
    .filter((path) => !FILES.some((file) => `/${file}`.endsWith(`/${path.replace(/\/$/, '')}`)));

test.each(PAGES)('the files and folders that %s names exist', (page) => {
  expect(missingPaths(textOf(page))).toEqual([]);
});

test('the source files and pages that comments name exist', () => {
  const missing = FILES.filter((file) => /\.tsx?$/.test(file)).flatMap((file) =>
    missingPaths(textOf(file)).flatMap((path) => (path.endsWith('/') ? [] : `${file}: ${path}`)),
  );
  expect(missing).toEqual([]);
});
