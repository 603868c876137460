/** Past this depth lines move no further right, or a deep result would grow with the square of its depth. */
const DEEPEST_INDENT = 40;

/** What starts a line of a result document; nothing unless it is indented. */
export const lineAt = (depth: number, indent?: boolean): string =>
  indent ? `\n${'  '.repeat(Math.min(depth, DEEPEST_INDENT))}` : '';
