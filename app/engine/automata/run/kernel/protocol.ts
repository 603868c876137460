/** The numbers that the runner's loop and its host agree on. This file is both TypeScript and AssemblyScript. */

/** A step and a thread set each have a number, with these flags in its low bits. */
export const FLAG_BITS = 10;
export const IS_IDLE = 1;
/** Its node is an answer at once. */
export const SELECTS = 1;
export const ENTERS = 2;
export const CLOSES = 4;
export const EXAMINES = 8;
export const CONCERNS_CANDIDATES = 16;
export const PASSES_OVER = 32;
export const IS_LOGGED = 64;
/** It is counted, and its node marked. Its first few times are logged too. This is the top bit of a byte. */
export const IS_TALLIED = 128;
/** It opens a document. The root of a JSON record stands for its document too, and is then read as the child of that. */
export const STARTS = 256;
/** In the log: it is tallied and past its first times, so it is there only for the candidates. */
export const IS_REPEAT = 512;
export const FIRST_TIMES = 5;
/** The symbol of text that is not in the hedge. In an indented file that is every other node, and only a log needs a step for it. */
export const UNSEEN_TEXT = 0;

/** The most nodes of a window, and the most steps that one call logs. */
export const MOST = 1 << 11;
export const ENTRIES = 1 << 13;
export const MOST_TALLIES = 1 << 15;

// The rest are places in memory, in words.

/**
 * A hash table comes first. An entry is a symbol, a set, their step, and the set that it leads to. Then comes a window of
 * the tree's columns, in which a node stands at its number modulo `MOST`, and the window's marks: a byte each, and packed as bits.
 */
export const LABELS = 4 * ENTRIES;
export const ENDS = LABELS + MOST;
export const MARKS = ENDS + MOST;
export const NAMED = MARKS + MOST / 4;
export const EXAMINED = NAMED + MOST / 32;
/** By a step's number without its flags. */
export const TALLIES = EXAMINED + MOST / 32;
/** What a call found. A logged step is its number, its node, the first node that was not read, and how many answers came before. */
export const ANSWERS = TALLIES + MOST_TALLIES;
export const LOG = ANSWERS + 2 * MOST;
export const ANSWER_COUNT = LOG + 4 * MOST;
export const LOG_LENGTH = ANSWER_COUNT + 1;
export const ELEMENTS_READ = LOG_LENGTH + 1;
/** From here on, all that a run needs to go on: the set and the end of the open node, and the next node. */
export const SET = ELEMENTS_READ + 1;
export const LIMIT = SET + 1;
export const NODE = LIMIT + 1;
/** The stack lies after the symbols. For each open node it has its opening, the node, and the end of its parent. */
export const TOP = NODE + 1;
/** For each label, the symbol of its nodes. It is odd if they count as elements. */
export const SYMBOLS = TOP + 1;
