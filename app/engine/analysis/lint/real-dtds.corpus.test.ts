import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readDtd, readXml } from '../../read';
import { fileOf, fileOnDisk, filesOnDisk } from '../../read/testing/documents';
import { judgeVerdict } from '../../read/testing/libxml2';
import { finished } from '../../slices';
import { corpusPath, describeCorpus } from '../../testing/corpus';
import { flattenDtd } from '../../schema/dtd/flatten';
import { automatonSketch } from '../overview/automaton-sketch';
import { printDtd } from '../../schema/dtd/print-dtd';
import { lintDtd } from './lint';

const INVALID = /JMdict_mini|dblp-internal-subset/;
const DOCTYPE = /<!DOCTYPE\s+(\S+)[^[>]*(\[.*?\]\s*)?>/s;

describeCorpus('real DTDs', () => {
  test.each(['dblp', 'dita', 'jats', 'jmdict', 'mondial', 'shakespeare', 'xhtml', 'xkb'])(
    'those of %s are sound, can be drawn, and give the same verdicts when flat',
    (name) => {
      const folder = corpusPath(`xml/${name}`);
      const files = filesOnDisk();
      const flats = new Map();
      for (const path of readdirSync(folder).filter((file) =>
        /(?<!^catalog)\.(xml|x?html|dita(map)?)$/.test(file),
      )) {
        const file = fileOnDisk(`${folder}/${path}`);
        const [{ dtd, doctype }] = readXml(file, { files }).documents;
        if (!flats.has(dtd)) {
          expect(finished(lintDtd(dtd)).findings, path).toEqual([]);
          const { findings } = finished(lintDtd(dtd, [doctype.name]));
          expect(
            findings.filter(({ kind }) => kind !== 'unreachable'),
            path,
          ).toEqual([]);
          expect(findings.length, path).toBeLessThanOrEqual(10);
          expect([...dtd.elements.values()].filter(({ content }) => !automatonSketch(content))).toEqual([]);

          flats.set(dtd, [...flattenDtd(dtd)].join(''));
          const again = readDtd(fileOf('flat.dtd', flats.get(dtd))).dtd;
          expect(printDtd(again) === printDtd(dtd), path).toBe(true);
          const unwrapped = flats.get(dtd).replace(/\s+/g, ' ');
          const undescribed = [...dtd.elements.values()].filter(
            ({ name, comment }) => comment && !unwrapped.includes(`${comment} --> <!ELEMENT ${name} `),
          );
          expect(undescribed, path).toEqual([]);
        }
        const text = Buffer.from(file.bytes)
          .toString('latin1')
          .replace(DOCTYPE, '<!DOCTYPE $1 SYSTEM "flat.dtd">');
        const verdict = judgeVerdict(Buffer.from(text, 'latin1'), { 'flat.dtd': flats.get(dtd) });
        expect(verdict, path).toBe(INVALID.test(path) ? 'invalid' : 'valid');
      }
      expect(flats.size).toBeGreaterThan(0);
    },
    60_000,
  );
});
