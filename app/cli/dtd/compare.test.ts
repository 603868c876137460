/** Runs the built command, as a script would. */
import { expect, test } from 'vitest';
import { libxml2Complaint } from '../../engine/testing/agreement';
import { scratchFolder } from '../testing/command';

const { write, run: hedgerow } = scratchFolder();

const LEAVES = '<!ELEMENT a EMPTY><!ELEMENT b EMPTY>';
const TAIL = ',(a|b)'.repeat(22);
const FILES = {
  'wide.dtd': `<!ELEMENT r (a*, b)>${LEAVES}<!ENTITY e "1">`,
  'narrow.dtd': `<!ELEMENT r (a?, b)>${LEAVES}`,
  'twice.dtd': `<!ELEMENT r (a?, b)>${LEAVES}<!ELEMENT a ANY>`,
  'twice-lower.dtd': `\n\n<!ELEMENT r (a?, b)>${LEAVES}<!ELEMENT a ANY>`,
  'broken.dtd': '<!ELEMENT r (a',
  'modular.dtd': '<!ELEMENT r ANY><!ENTITY % leaves SYSTEM "leaves.mod">%leaves;',
  '../outside/leaves.mod': LEAVES,
  'intricate-1.dtd': `<!ELEMENT r ((a|b)*,a${TAIL})>${LEAVES}`,
  'prefixed.dtd': '<!ELEMENT r (p:a)><!ELEMENT p:a EMPTY>',
  'intricate-2.dtd': `<!ELEMENT r ((b|a)*,a${TAIL})>${LEAVES}`,
};
for (const [path, content] of Object.entries(FILES)) write(path, content);

const compare = (line: string) => hedgerow(['dtd', 'compare', ...line.split(' ')]);

test('prints only a smallest document that breaks, and the reasons apart', () => {
  const { status, stdout, stderr } = compare('wide.dtd narrow.dtd --root r');
  expect(status).toBe(1);
  expect(stdout).toBe('<?xml version="1.0" encoding="UTF-8"?>\n<r>\n  <a/>\n  <a/>\n  <b/>\n</r>\n');
  expect(libxml2Complaint(stdout, FILES['wide.dtd'])).toBeUndefined();
  expect(libxml2Complaint(stdout, FILES['narrow.dtd'])).toBeDefined();
  expect(stderr).toContain('The new DTD does not allow <a> after a in <r>.');
  expect(stderr).toContain('does not declare &e;');
});

test('a new fault of the DTD breaks every document', () => {
  expect(compare('narrow.dtd twice.dtd --root r')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('already declared'),
  });
});

test.each([
  ['narrow.dtd wide.dtd --root r', 0, 'Every document of narrow.dtd is valid under wide.dtd.'],
  ['twice.dtd twice-lower.dtd --root r', 0, 'allows no further documents'],
  ['narrow.dtd modular.dtd --root r --allow-dir ../outside', 0, 'Every document'],
  ['prefixed.dtd wide.dtd --root r', 0, 'compare with --no-namespaces'],
  ['narrow.dtd broken.dtd --root r', 2, 'broken.dtd:1:'],
  ['narrow.dtd absent.dtd --root r', 2, 'absent.dtd'],
  ['narrow.dtd wide.dtd --root z', 2, 'does not declare the root element z'],
  ['narrow.dtd wide.dtd', 2, '--root'],
  ['narrow.dtd modular.dtd --root r', 3, 'The file leaves.mod was not found'],
  ['modular.dtd modular.dtd --root r', 3, 'The file leaves.mod was not found'],
  ['intricate-1.dtd intricate-2.dtd --root r', 3, 'too many states'],
])('%s exits with %i, and prints no document', (line, status, words) => {
  expect(compare(line)).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(words) });
});
