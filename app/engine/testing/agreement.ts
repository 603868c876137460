/** The two checks that every form on every document must pass. */
import { DtdValidator, ParseOption, XmlDocument, XmlDtd } from 'libxml2-wasm';
import { expect } from 'vitest';
import { Run } from '../automata/run/run';
import { StepCache } from '../automata/run/step-cache';
import { Evaluation } from '../evaluate/evaluation';
import { DatalogEvaluation } from '../evaluate/datalog/evaluation';
import { Visits } from '../evaluate/datalog/visits';
import { allRows } from '../query/form/form';
import { printForm } from '../query/form/print-form';
import { notationsOf } from '../query/notations';
import { beyondAutomata } from '../query/subparts';
import { FormMatching } from '../evaluate/matching/form-matching';
import { QueryOutcome } from '../output/query-outcome';
import { resultDtd } from '../output/result/result-dtd';
import { isDeterministic } from '../schema/content/determinism';
import { printDtd } from '../schema/dtd/print-dtd';
import { finished } from '../slices';
import { naiveRun } from './naive-form';
import { loweredFor } from './queries';

export const MODES = [
  { projection: 'none', schema: 'none' },
  { projection: 'demand', schema: 'none' },
  { projection: 'demand', schema: 'observed' },
] as const;

/** Builds a projection only where `auto` could: the patient budget takes seconds to run out. */
function eagerRun(path, tree) {
  const { compiled, tester, stats } = new Evaluation(path, [tree], { projection: 'demand' });
  const cache = new StepCache(compiled.automaton, compiled.alphabet.tests.length, true);
  return { stats, answers: [finished(new Run(cache, tree, tester.on(tree)).slices())] };
}

export function evaluationsOf(path, tree, dtd?): Evaluation[] {
  // Datalog has a shortcut for runs that are not observed too.
  const byDatalog = [
    new DatalogEvaluation(path, [tree]).run(),
    new DatalogEvaluation(path, [tree], { isPlain: true }).run(() => new Visits(tree)),
  ];
  if (beyondAutomata(path)) return byDatalog;
  const evaluate = (mode) => new Evaluation(path, [tree], mode, dtd ? [dtd] : []).run();
  const automatic = evaluate({});
  const inFull = automatic.stats.projection === 'congruence' ? [{ projection: 'safe-no-change' }] : [];
  return [
    automatic,
    // An eager run decides candidates from deep inside, as streams and the player do.
    eagerRun(path, tree),
    ...[...MODES, ...inFull, ...(dtd ? [{ projection: 'demand', schema: 'dtd' }] : [])].map(evaluate),
    ...byDatalog,
  ];
}

export function expectAnswers(evaluations: Evaluation[], expected: number[], query: string): void {
  for (const { answers, stats } of evaluations) {
    if (answers[0].join() !== expected.join())
      expect([...answers[0]], `${stats.engine} ${stats.projection}: ${query}`).toEqual(expected);
  }
}

/** Both engines give the naive evaluator's answers in every mode, and the match array its matches and aggregates. */
export function expectNaiveAnswers(tree, form, dtd?): Int32Array {
  const matching = new FormMatching(form, notationsOf([tree]));
  const { answers, aggregates, matched } = naiveRun(tree, matching.form);
  const text = printForm(form);
  expectAnswers(evaluationsOf(matching.path, tree, dtd), answers, text);
  for (const row of allRows(matching.form.root))
    expect(matching.in(tree).matchesOf(row).join(), text).toBe(matched.get(row).join());
  // The naive sum rounds as it goes.
  const rounded = (value) => (typeof value === 'number' ? Number(value.toPrecision(10)) : value);
  expect(
    matching
      .groupValues(tree)
      .map(({ node, aggregate, value }) => [node, aggregate.function, aggregate.row.name, rounded(value)])
      .join(';'),
    text,
  ).toBe(aggregates.map(({ node, function: kind, of, value }) => [node, kind, of, rounded(value)]).join(';'));
  return Int32Array.from(answers);
}

/** What libxml2 has against a document under a DTD; nothing if it is valid. */
export function libxml2Complaint(xml: string, dtdText: string): string | undefined {
  const document = XmlDocument.fromString(xml, { option: ParseOption.XML_PARSE_HUGE });
  const dtd = XmlDtd.fromString(dtdText);
  try {
    new DtdValidator(dtd).validate(document);
    return undefined;
  } catch (error) {
    return error.message;
  } finally {
    document.dispose();
    dtd.dispose();
  }
}

export function expectValidResult({ tree, dtd }, form, answers: Int32Array, indent: boolean): void {
  if (answers.length === 0) return;
  const derived = resultDtd(dtd, form, [tree.name(tree.root)]);
  const outcome = new QueryOutcome(loweredFor(form, [tree]), [tree], { projection: 'demand' }, [dtd]);
  outcome.evaluation.run();
  const xml = [...outcome.resultPieces(0, { indent })].join('');
  const text = printDtd(derived);
  expect(
    libxml2Complaint(xml, text),
    `${printForm(form)}\n${text.slice(0, 2000)}\n${xml.slice(0, 2000)}`,
  ).toBeUndefined();
  for (const { content } of derived.elements.values()) {
    if (content.kind === 'children') expect(isDeterministic(content.particle)).toBe(true);
  }
}
