import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { query } from '..';
import { expectNaiveAnswers, expectValidResult } from '../testing/agreement';
import { corpusDocument, corpusPath, describeCorpus } from '../testing/corpus';
import { Random, randomForm, withAggregates } from '../testing/random';
import { formOf } from '../testing/shorthand';

describeCorpus('real documents', () => {
  test.each([
    ['dblp', 'dblp.xml'],
    ['shakespeare', 'tempest_moby.xml'],
    ['mondial', 'mondial-europe.xml'],
    ['xkb', 'evdev.extras.xml'],
    ['jats', 'example-jats-1-1-software.xml'],
    ['xhtml', 'services.html'],
    ['jmdict', 'jmendict_mini.xml'],
    ['dita', 'userguide.ditamap'],
  ])('random forms on %s: naive answers in every mode, and valid results', (folder, name) => {
    const document = corpusDocument(folder, name);
    const random = new Random(folder.length);
    // The naive evaluator searches the whole web of references again for each node.
    const isSlow = (form) => folder === 'mondial' && JSON.stringify(form).includes('"follow":true');
    for (let withAnswers = 0; withAnswers < 20;) {
      const plain = randomForm(random, document.tree);
      const form = random.oneIn(2) ? withAggregates(random, plain) : plain;
      if (isSlow(form)) continue;
      const answers = expectNaiveAnswers(document.tree, form);
      expectValidResult(document, form, answers, random.oneIn(2));
      if (answers.length > 0) withAnswers++;
    }
  });

  test('the countries with no city of over a million people are those that libxml2 finds', async () => {
    const { XmlDocument } = await import('libxml2-wasm');
    const peer = XmlDocument.fromBuffer(readFileSync(corpusPath('xml/mondial/mondial-europe.xml')));
    const expected = peer
      .find('/mondial/country[not(.//city[population > 1000000])]/name')
      .map((node) => node.content);
    peer.dispose();
    const city = {
      name: 'city',
      axis: 'descendant',
      quantifier: 'none',
      children: [{ name: 'population', tests: [{ op: '>', value: 1e6 }] }],
    };
    const form = formOf({
      name: 'mondial',
      children: [{ name: 'country', children: [{ name: 'name', show: true }, city] }],
    });
    const [result] = query([corpusDocument('mondial', 'mondial-europe.xml')], form).documents;
    expect(expected).toContain('Iceland');
    expect([...result.answers()].map(({ value }) => value)).toEqual(expected);
  });
});
