import { expect, test } from 'vitest';
import { tagged } from '../../query/query';
import { finished } from '../../slices';
import { Sizes } from '../instances/sizes';
import { printDtd } from '../../schema/dtd/print-dtd';
import { libxml2Complaint } from '../../testing/agreement';
import { corpusDocument, describeCorpus } from '../../testing/corpus';
import { naiveAnswers } from '../../testing/naive-form';
import { Random, randomForm } from '../../testing/random';
import { documentOf } from '../../testing/shorthand';
import { sampleDocument } from './questions';

describeCorpus('samples of real DTDs', () => {
  test.each([
    ['dblp', 'dblp.xml'],
    ['mondial', 'mondial-europe.xml'],
    ['jats', 'example-jats-1-1-software.xml'],
    ['xhtml', 'services.html'],
    ['jmdict', 'jmendict_mini.xml'],
    ['dita', 'userguide.ditamap'],
  ])('%s: elements and forms that can occur get a document that libxml2 accepts', (folder, name) => {
    const { tree, dtd } = corpusDocument(folder, name);
    const universe = { dtd, roots: [tree.name(tree.root)] };
    const text = printDtd(dtd);
    const random = new Random(folder.length);
    const occurring = [...Sizes.of(dtd).occurringUnder(universe.roots)];
    for (let round = 0; round < 12; round++) {
      const element = random.pick(occurring);
      const outcome = finished(sampleDocument(universe, tagged({ xpath: `//${element}` })));
      expect(outcome, element).toMatchObject({
        verdict: 'found',
        xml: expect.stringContaining(`<${element}`),
      });
      expect(libxml2Complaint(outcome.xml, text), outcome.xml).toBeUndefined();
    }

    let found = 0;
    for (let round = 0; round < 12;) {
      const form = randomForm(random, tree);
      if (JSON.stringify(form).includes('"follow":true') || naiveAnswers(tree, form).length === 0) continue;
      round++;
      const outcome = finished(sampleDocument(universe, tagged(form)));
      expect(outcome.verdict, JSON.stringify(form)).not.toBe('none');
      if (outcome.verdict !== 'found') continue;
      found++;
      expect(libxml2Complaint(outcome.xml, text), outcome.xml).toBeUndefined();
      expect(naiveAnswers(documentOf(outcome.xml).tree, form)).not.toEqual([]);
    }
    expect(found).toBeGreaterThan(9);
  });
});
