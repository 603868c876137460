const DTD_INSTRUCTION =
  'It is read, but its canonical output holds an instruction from inside the DTD, which is not a node of the tree.';

/** The tests of the W3C conformance suite whose canonical output the reader does not give, and why. */
export const KNOWN_DEPARTURES: Readonly<Record<string, string>> = {
  'ibm-valid-P28-ibm28v02.xml': DTD_INSTRUCTION,
  'ibm-valid-P29-ibm29v01.xml': DTD_INSTRUCTION,
  'ibm-valid-P29-ibm29v02.xml': DTD_INSTRUCTION,
};
