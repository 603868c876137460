#!/usr/bin/env node
/** The `hedgerow` command. `docs/command-line.md` is its contract. */
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { version } from '../../package.json';
import { PROJECTIONS } from '../engine/automata/compile/compile';
import { SCHEMAS } from '../engine/evaluate/evaluation';
import { DEFAULT_THRESHOLD } from '../engine/evaluate/index-tree/index-tree';
import { ENGINES } from '../engine/evaluate/planner';
import { LANGUAGE_NAMES, LANGUAGES } from '../engine/query/query';
import { FORMATS } from './formats';
import { queryCommand } from './query';
import { DEFAULT_PORT } from './port';
import { ExitCode, report } from './report';
import { validateCommand, VERDICT_FORMATS } from './validate';

const numberUpTo = (most: number) => (text: string) => {
  if (!/^\d+$/.test(text) || Number(text) > most)
    throw new InvalidArgumentError(`Give a number from 0 to ${most}.`);
  return Number(text);
};

/** Code that only one command needs is loaded when it runs, so that the others start sooner. */
function lazily<Given extends unknown[]>(load: () => Promise<(...given: Given) => Promise<unknown>>) {
  return (...given: Given) => load().then(async (command) => void (await command(...given)));
}

const repeatable = (value: string, earlier: string[] = []) => [...earlier, value];

const choice = (flags: string, about: string, choices: readonly string[], usual?: string) =>
  new Option(flags, about).choices(choices).default(usual);

const format = (choices: readonly string[]) =>
  choice('--format <format>', 'what to print', choices, choices[0]);

function withDtdLookup(command: Command): Command {
  return command
    .option('--catalog <file>', 'an XML catalog that says where DTDs are')
    .option(
      '--allow-dir <dir>',
      'a further folder from which DTDs and entities may be read; repeatable',
      repeatable,
    );
}

const program = new Command('hedgerow')
  .description(
    'Query XML, JSON and edge lists with a form, XPath, RPE, JPath or NRPQ, by hedge automata and Datalog.',
  )
  .version(version)
  .exitOverride();

program
  .command('serve')
  .description('serve the app on 127.0.0.1')
  .option(
    '--port <n>',
    `the port; 0 takes any free one (default: ${DEFAULT_PORT}, or any if that is taken)`,
    numberUpTo(65535),
  )
  .action(lazily(async () => (await import('./serve')).serveCommand));

function withQueryText(command: Command): Command {
  const others = (own: string) => ['form', ...LANGUAGES, 'nre'].filter((name) => name !== own);
  command.addOption(new Option('--form <file>', 'the query, as a form file').conflicts(others('form')));
  for (const name of LANGUAGES)
    command.addOption(
      new Option(`--${name} <text>`, `the query, in ${LANGUAGE_NAMES[name]}`).conflicts(others(name)),
    );
  return command;
}

function withQuery(command: Command): Command {
  return withQueryText(command).addOption(
    choice('--projection <kind>', 'how to skip; the answers never depend on it', PROJECTIONS, 'auto'),
  );
}

withQuery(withDtdLookup(program.command('query')))
  .description('run a query over documents')
  .argument('<file...>', 'documents or edge lists, folders of them, or - for standard input')
  .option('--dtd <file>', 'the DTD, in place of the one that the documents name')
  .option('--encoding <name>', 'the encoding of the documents, in place of the one that they declare')
  .addOption(format(Object.keys(FORMATS)))
  .option(
    '--indent',
    'with --format xml or document, put the children of bare ancestors on lines of their own',
  )
  .option('--record <row>', 'for a table, the row that gives the lines, such as city or province/city')
  .option('--spread', 'for a table, give repeated values lines of their own')
  .option('--no-formula-guard', 'in CSV, write cells as they are, even those that a spreadsheet would run')
  .addOption(
    choice(
      '--schema <kind>',
      'what projection may assume (default: observed, or none for a stream)',
      SCHEMAS,
    ),
  )
  .addOption(
    choice('--engine <engine>', 'what runs the query; the answers never depend on it', ENGINES, 'auto'),
  )
  .option('--start <name>', 'a node of an edge list to start from; repeatable (default: all)', repeatable)
  .option('--jump <path>', 'a path in the query for Datalog to index and jump over; repeatable', repeatable)
  .option('--stream', 'never hold a document, and print each answer once it and all before it are decided')
  .option('--unordered', 'with --stream, print each answer as soon as it is certain')
  .option(
    '--jobs <n>',
    'with --stream, how many files to read at once (default: one for each core)',
    numberUpTo(256),
  )
  .option('--index <file>', 'build an index there, or use the one that is there, to pass over documents')
  .option(
    '--threshold <n>',
    `with --index, how many names or values a node keeps apart (default: ${DEFAULT_THRESHOLD})`,
    numberUpTo(100_000),
  )
  .option('--no-validate', 'do not check the documents against their DTDs afterwards')
  .option('--stats', 'end standard error with a line of JSON about the run')
  .action(queryCommand);

withDtdLookup(program.command('validate'))
  .description('check that documents are well formed, and that XML obeys its DTD')
  .argument('<file...>', 'documents, folders of them, or - for standard input')
  .option('--well-formed', 'check only that they are well formed')
  .option('--no-namespaces', 'treat a colon as an ordinary part of a name')
  .option('--dtd <file>', 'the DTD, in place of the one that the documents name')
  .option('--encoding <name>', 'the encoding of the documents, in place of the one that they declare')
  .addOption(format(Object.keys(VERDICT_FORMATS)))
  .action(validateCommand);

withQuery(withDtdLookup(program.command('automaton')))
  .description('print the whole automaton of a query')
  .addOption(
    new Option('--nre <text>', 'a nested regular expression, in place of a query').conflicts([
      'dtd',
      'catalog',
      'allowDir',
    ]),
  )
  .option('--dtd <file>', 'a DTD, or a document that has one, whose name pairs projection may assume')
  .addOption(format(['json', 'dot']))
  .action(lazily(async () => (await import('./automaton')).automatonCommand));

const dtd = program.command('dtd').description('work with DTDs');

withDtdLookup(dtd.command('lint'))
  .description('print what is wrong with a DTD')
  .argument('<file>', 'the DTD, or a document that has one')
  .option('--root <name>', 'the root element, from which all others should be reachable')
  .action(lazily(async () => (await import('./dtd/lint')).dtdLintCommand));

withDtdLookup(dtd.command('flatten'))
  .description('print a DTD as one file, with no modules and no parameter entities')
  .argument('<file>', 'the DTD, or a document that has one')
  .action(lazily(async () => (await import('./dtd/flatten')).dtdFlattenCommand));

withDtdLookup(dtd.command('infer'))
  .description('print a DTD that all the documents obey')
  .argument('<file...>', 'documents, folders of them, or - for standard input')
  .option('--encoding <name>', 'the encoding of the documents, in place of the one that they declare')
  .action(lazily(async () => (await import('./dtd/infer')).dtdInferCommand));

withQueryText(withDtdLookup(dtd.command('sample')))
  .description('print a small valid document on which the query, if any, has an answer')
  .requiredOption('--dtd <file>', 'the DTD, or a document that has one')
  .requiredOption('--root <name>', 'the root element')
  .action(lazily(async () => (await import('./dtd/sample')).dtdSampleCommand));

withDtdLookup(dtd.command('result'))
  .description('print the DTD that all results of a form obey')
  .requiredOption('--form <file>', 'the query, as a form file')
  .requiredOption('--dtd <file>', 'the DTD, or a document that has one')
  .option('--root <name>', "the root element, where the form's root is *")
  .action(lazily(async () => (await import('./dtd/result')).dtdResultCommand));

withDtdLookup(dtd.command('compare'))
  .description('check that every document of one DTD is valid under another, or print one that is not')
  .argument('<old>', 'the DTD, or a document that has one')
  .argument('<new>', 'the DTD that is to take its place')
  .requiredOption('--root <name>', 'the root element of the documents')
  .option('--no-namespaces', 'treat a colon as an ordinary part of a name')
  .action(lazily(async () => (await import('./dtd/compare')).dtdCompareCommand));

// A reader that has seen enough, such as `head`, closes the pipe.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') report(error);
  process.exit();
});
// The results may still be wanted when nobody reads the warnings.
process.stderr.on('error', () => undefined);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : ExitCode.badInput;
  else report(error);
}
