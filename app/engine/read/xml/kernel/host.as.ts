/** What the kernel asks of TypeScript. Each call is rare: once a name or a pair of names, once a batch, or once to give up. */
import { Fault, NameKind, Remark } from './protocol';

/** Throws. `from` and `to` enclose the name that the fault is about, if there is one. */
export declare function fail(fault: Fault, at: usize, from: usize, to: usize): void;

/** Checks a name that is seen for the first time, and gives its label. */
export declare function labelOf(kind: NameKind, from: usize, to: usize): i32;

/** Calls `addDefault` for each default of an element. Gives its `Trait` flags. */
export declare function describeElement(element: usize, label: i32): i32;

/** `attributeLabel` is 0 where no attribute is concerned. */
export declare function remark(kind: Remark, offset: i32, elementLabel: i32, attributeLabel: i32): void;

export declare function isTokenised(elementLabel: i32, attributeLabel: i32): bool;

/** Calls `defineEntity` with the replacement text for the reference at `at`, or throws. */
export declare function resolveEntity(entity: usize, at: usize, to: usize): void;

export declare function undeclaredPrefix(at: usize, from: usize, to: usize): void;

/** A node with the label `inner` stands directly in one with `outer`. A pair may be told more than once. */
export declare function takePair(outer: i32, inner: i32): void;

export declare function takeNodes(columns: usize, count: i32): void;

/** Completes a node that was handed over while it was still open. */
export declare function closeTakenNode(node: i32, end: i32, stop: i32): void;

export declare function takeRewritten(from: usize, to: usize): void;
