/** A DTD in the form that validation reads. Each part is built on first use, and kept as long as the DTD. */
import { cached, remembered } from '../../cached';
import { declaredAttributes } from '../dtd/attributes';
import type { AttributeDeclaration, AttributeType, ContentModel, Dtd, ElementDeclaration } from '../dtd/dtd';
import { particleOf } from '../dtd/particles';
import { ContentAutomaton } from '../content/automaton';
import type { DeclarationFault } from './faults';
import { TokenSet } from '../../tree/token-set';
import { abridge, tag } from './wording';

export interface AttributeRule {
  readonly declaration: AttributeDeclaration;
  readonly kind: AttributeType['kind'];
  readonly isRequired: boolean;
  /** The only values allowed, for an enumeration or a fixed value. */
  readonly values: readonly string[] | undefined;
  readonly allowed: TokenSet | undefined;
}

export interface ElementType {
  /** Counts from 0 within a grammar. */
  readonly number: number;
  readonly name: string;
  readonly content: ContentModel['kind'] | 'undeclared';
  readonly automaton: ContentAutomaton;
  /** Set if the content model is not deterministic. */
  readonly ambiguity: DeclarationFault | undefined;
  readonly attributes: ReadonlyMap<string, AttributeRule>;
  readonly required: readonly string[];
}

function ruleOf(declaration: AttributeDeclaration): AttributeRule {
  const { type, default: preset } = declaration;
  const values = preset.kind === 'fixed' ? [preset.value] : 'values' in type ? type.values : undefined;
  const allowed = values && new TokenSet(values);
  return { declaration, kind: type.kind, isRequired: preset.kind === 'required', values, allowed };
}

function ambiguityOf(element: ElementDeclaration, automaton: ContentAutomaton): DeclarationFault | undefined {
  const child = element.content.kind === 'children' ? automaton.ambiguousName() : undefined;
  if (child === undefined) return undefined;
  const message =
    `The content model of ${abridge(element.name)} is not deterministic: a child ${tag(child)} can fit two ` +
    'places in it. Rewrite it so that each child fits one, as (a, (b | c)) does for ((a, b) | (a, c)).';
  return { place: element.place, message };
}

export class Grammar {
  private readonly types = new Map<string, ElementType>();
  private unparsed: TokenSet | undefined;

  private constructor(readonly dtd: Dtd) {}

  static readonly of = remembered((dtd: Dtd) => new Grammar(dtd));

  get unparsedEntities(): TokenSet {
    return (this.unparsed ??= new TokenSet(this.unparsedNames()));
  }

  unparsedNames(): string[] {
    return [...this.dtd.entities.values()].filter(({ kind }) => kind === 'unparsed').map(({ name }) => name);
  }

  typeOf(name: string): ElementType {
    return cached(this.types, name, () => this.compile(name));
  }

  private compile(name: string): ElementType {
    const element = this.dtd.elements.get(name);
    const automaton = new ContentAutomaton(particleOf(element?.content ?? { kind: 'empty' }));
    const rules = declaredAttributes(name, this.dtd).map(ruleOf);
    return {
      number: this.types.size,
      name,
      content: element?.content.kind ?? 'undeclared',
      automaton,
      ambiguity: element && ambiguityOf(element, automaton),
      attributes: new Map(rules.map((rule) => [rule.declaration.name, rule])),
      required: rules.filter(({ isRequired }) => isRequired).map(({ declaration }) => declaration.name),
    };
  }
}
