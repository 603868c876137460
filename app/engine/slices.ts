/** Runs work that comes in slices to its end, without a pause. */
export function finished<Result>(slices: Generator<unknown, Result>): Result {
  for (;;) {
    const { done, value } = slices.next();
    if (done) return value;
  }
}
