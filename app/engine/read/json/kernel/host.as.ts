/** What the kernel asks of the scanner, once for each path. */

/** The place of the key at this offset in the source. It is `~place` if the member of a record is to get no nodes. */
export declare function placeOf(at: i32, isInRecord: bool): i32;
export declare function labelOf(place: i32, shape: i32, parentLabel: i32): i32;
