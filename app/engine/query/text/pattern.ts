/** Users' regular expressions, in RE2 syntax: matching takes linear time whatever the pattern. */
import { RE2JS, RE2JSSyntaxException } from 're2js';

export function compilePattern(pattern: string, ignoreCase: boolean): (value: string) => boolean {
  const compiled = RE2JS.compile(pattern, ignoreCase ? RE2JS.CASE_INSENSITIVE : 0);
  return (value) => compiled.test(value);
}

/** Why a pattern cannot be used, if it cannot. */
export function patternFault(pattern: string): string | undefined {
  try {
    RE2JS.compile(pattern);
    return undefined;
  } catch (error) {
    if (!(error instanceof RE2JSSyntaxException)) throw error;
    const part = error.getPattern();
    return `not an RE2 regular expression: ${error.getDescription()}${part ? ` in ${part}` : ''}`;
  }
}
