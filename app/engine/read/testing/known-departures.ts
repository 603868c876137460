const DTD_INSTRUCTION =
  'It is read, but its canonical output holds an instruction from inside the DTD, which is not a node of the tree.';

/** The tests of the W3C conformance suite that the reader does not pass, and why. */
export const KNOWN_DEPARTURES: Readonly<Record<string, string>> = {
  'ibm-valid-P28-ibm28v02.xml': DTD_INSTRUCTION,
  'ibm-valid-P29-ibm29v01.xml': DTD_INSTRUCTION,
  'ibm-valid-P29-ibm29v02.xml': DTD_INSTRUCTION,
  'rmt-e3e-13':
    'After a parameter entity, an undeclared entity makes a document only invalid. It is refused all the same, ' +
    'since answers would silently lack its text.',
};
