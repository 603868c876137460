/** Hedges ("Complete Subhedge Projection for Stepwise Hedge Automata", Section 2): sequences of letters and trees. */

/** A string is a letter; a list is the tree `⟨ h ⟩` around the hedge `h`. */
export type Hedge = readonly (string | Hedge)[];
