import { describe, expect, test } from 'vitest';
import { sampleFolder } from '../testing/sample-folder';

const { run } = sampleFolder();

describe('dtd sample', () => {
  const declaration = '<?xml version="1.0" encoding="UTF-8"?>\n';
  test.each([
    ['', 0, `${declaration}<r/>\n`, ''],
    [' --xpath //u', 0, `${declaration}<r>\n  <u>\n    <t k="plain"/>\n  </u>\n</r>\n`, ''],
    [' --form t.json', 0, `${declaration}<r>\n  <t k="plain"/>\n</r>\n`, ''],
    [' --xpath //t/u', 1, '', 'hedgerow: there is no such document. The DTD allows no u in t.\n'],
    [' --xpath //u[.="a"][t="b"]', 3, '', expect.stringContaining('There may be none')],
    [' --root z', 2, '', 'hedgerow: r.dtd does not declare the root element z\n'],
  ])('with "%s"', (rest, status, stdout, stderr) => {
    expect(run(`dtd sample --dtd r.dtd --root r${rest}`)).toMatchObject({ status, stdout, stderr });
  });
});
