/** The numbers that the kernel and its host agree on. This file is both TypeScript and AssemblyScript. */

/** Nodes are handed over in batches of at most this many, as four columns of this length. */
export const BATCH_NODES = 8192;

/** The host interns these first, in this order. */
export enum FixedLabel {
  document,
  text,
  comment,
}

export enum NameKind {
  element,
  attribute,
  instruction,
  entity,
  prefix,
}

/** Why a scan ended. */
export enum Pause {
  /** No whole token is left. */
  input,
  /** Outside the root element stands something that is not a comment or an instruction. */
  topLevel,
  /** In a stream, what was needed has been read. */
  event,
}

/** What the consumer of a stream wants next. The last two go on to the end of the open element at some depth. */
export enum Need {
  tag,
  everything,
  nothing,
}

/** Flags that say what the DTD asks of an element. */
export enum Trait {
  /** Some attribute of it is not CDATA. */
  tokenised = 1,
  empty = 2,
  onlyElements = 4,
  /** It is in a standalone document. */
  standalone = 8,
}

/** What may make a document invalid and does not show in its nodes. */
export enum Remark {
  spaceByReference,
  blankCdata,
  emptyCdata,
  emptyEntity,
  defaulted,
  collapsed,
}

export enum Fault {
  tagName,
  attributeName,
  spaceBeforeAttribute,
  equals,
  quote,
  lessThanInValue,
  repeatedAttribute,
  tagEnd,
  endTagMismatch,
  endTagOutsideEntity,
  unclosedElement,
  reference,
  characterReference,
  recursiveEntity,
  externalEntityInValue,
  cdataEndInText,
  hyphensInComment,
  unclosedComment,
  unclosedCdata,
  unclosedInstruction,
  instructionTarget,
  unknownMarkup,
  tooDeep,
  entitiesTooDeep,
  tooMuchGrowth,
}
