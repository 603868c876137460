/**
 * Follows the tokens of an unfinished query, and knows after each what may come next and where in the schema
 * the path has led. It takes any tokens in any order: text that is being typed is seldom XPath.
 */
import { DOCUMENT, passes, type Spot, type Spots } from './spots';
import { AXES, isOneOf, NODE_TYPES, type Axis } from './syntax';
import { nameTestOf, type Token } from './tokens';

/** The inside of a pair of brackets, or the whole query. */
interface Level {
  /** `[`, `(`, or the name of the function that is called. */
  readonly opener: string;
  /** Where relative paths start. */
  readonly context: readonly Spot[];
  readonly isInFilter: boolean;
  here: readonly Spot[];
  /** Where the earlier branches of a union led. */
  branches: readonly Spot[];
  compared: readonly Spot[];
}

/** Their results, and their first arguments, have the values of the attributes that they are given. */
const CONVERSIONS = ['(', 'string', 'normalize-space'];
const SEARCHES = ['contains', 'starts-with', 'ends-with'];
const PATH_SIGNS = ['/', '//', '@', '::', '.', '..', '|', '(', '['];

const levelAt = (opener: string, context: readonly Spot[], isInFilter: boolean): Level => ({
  opener,
  context,
  isInFilter,
  here: context,
  branches: [],
  compared: [],
});

export class Cursor {
  /** After `/` comes a step, and after an axis its node test. */
  expects: 'operand' | 'step' | 'test' | 'operator' = 'operand';
  axis: Axis = 'child';
  private level = levelAt('', [DOCUMENT], false);
  private readonly outer: Level[] = [];
  private called?: string;

  constructor(private readonly spots: Spots) {}

  get here(): readonly Spot[] {
    return this.level.here;
  }

  /** What the operand that comes next is compared with. */
  get compared(): readonly Spot[] {
    return this.level.compared;
  }

  get isInFilter(): boolean {
    return this.level.isInFilter;
  }

  read({ kind, text }: Token): void {
    switch (kind) {
      case 'sign':
        return this.readSign(text);
      case 'axis':
        if (isOneOf(AXES, text)) this.axis = text;
        return;
      case 'function':
        this.called = text;
        return;
      case 'name': {
        const test = nameTestOf(text);
        return this.arrive(this.spots.along(this.axis, this.here).filter((spot) => passes(test, spot)));
      }
      default:
        return this.arrive([]);
    }
  }

  /** Reads up to the end of the operand that starts here, and gives the spots that it leads to. */
  readOperand(tokens: readonly Token[]): readonly Spot[] {
    const { level } = this;
    for (const token of tokens) {
      if (this.level === level && token.kind === 'sign' && !PATH_SIGNS.includes(token.text)) break;
      this.read(token);
    }
    return this.reached();
  }

  private readSign(sign: string): void {
    const { level } = this;
    switch (sign) {
      case '/':
      case '//':
        if (this.expects === 'operand') level.here = [DOCUMENT];
        if (sign === '//') level.here = this.spots.along('descendant-or-self', level.here);
        this.expects = 'step';
        return;
      case '@':
      case '::':
        if (sign === '@') this.axis = 'attribute';
        this.expects = 'test';
        return;
      case '.':
        return this.arrive(level.here);
      case '..':
        return this.arrive([]);
      case '[':
        return this.open(levelAt(sign, level.here, true));
      case '(':
        return this.open(levelAt(this.called ?? sign, level.here, level.isInFilter));
      case ']':
      case ')':
        return this.close();
      default: {
        const compares = sign === '=' || sign === '!=' || (sign === ',' && SEARCHES.includes(level.opener));
        level.compared = compares ? this.reached() : [];
        level.branches = sign === '|' ? this.reached() : [];
        level.here = level.context;
        this.expects = 'operand';
      }
    }
  }

  private reached(): readonly Spot[] {
    return [...this.level.branches, ...this.level.here];
  }

  private arrive(spots: readonly Spot[]): void {
    this.level.here = spots;
    this.axis = 'child';
    this.expects = 'operator';
  }

  private open(level: Level): void {
    this.outer.push(this.level);
    this.level = level;
    this.called = undefined;
    this.expects = isOneOf(NODE_TYPES, level.opener) ? 'operator' : 'operand';
  }

  private close(): void {
    const { opener, context } = this.level;
    const inner = this.reached();
    this.level = this.outer.pop() ?? this.level;
    if (opener === '[') this.arrive(context);
    else if (opener === 'node') this.arrive(this.spots.along(this.axis, context));
    else this.arrive(CONVERSIONS.includes(opener) ? inner : []);
  }
}
