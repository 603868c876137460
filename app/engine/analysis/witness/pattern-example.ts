import { compilePattern, patternFault } from '../../query/text/pattern';

const TOKEN =
  /\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]])*\]|\\[pP]\{\^?\w+\}|\\[pP]\w|\\x\{\w+\}|\\x\w\w|\\.|\(\?[\w-]*\)|\((?:\?P?<\w+>|\?[\w-]*:)?|\{\d+(?:,\d*)?\}\??|[*+?]\??|./gsu;
const PROBES = [
  ...'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ1234567890 -_.,:;!?@#$%&*+/=<>()[]{}\\|^~"\'`éαж東',
];

/** A guess at a text in which the pattern is found: the first of each choice, and as few repeats as it allows. */
export function patternExample(pattern: string): string {
  const groups = [{ parts: [] as string[], isDone: false }];
  for (const [token] of pattern.matchAll(TOKEN)) {
    const group = groups[groups.length - 1];
    const add = (text: string, to = group) => !to.isDone && to.parts.push(text);
    if (/^(\^|\$|\\[bBAz]|\(\?[\w-]*\))$/.test(token)) continue;
    if (token.startsWith('(')) groups.push({ parts: [], isDone: false });
    else if (token === ')' && groups.length > 1)
      add(groups.splice(-1)[0].parts.join(''), groups[groups.length - 1]);
    else if (token === '|') group.isDone = true;
    else if (/^([*+?]|\{\d)/.test(token))
      add(
        (group.isDone ? '' : (group.parts.pop() ?? '')).repeat(
          token[0] === '+' ? 1 : parseInt(token.slice(1)) || 0,
        ),
      );
    else if (!/^[[\\.]/.test(token) || patternFault(token)) add(token);
    else add([...PROBES, ...token].find(compilePattern(`^${token}$`, false)) ?? '');
  }
  return groups[0].parts.join('');
}
