/** A DTD after its parameter entities, conditional sections and modules are resolved. */
import type { Place, Problem } from '../../problem';

export type Occurrence = '' | '?' | '*' | '+';

export type Particle =
  | { readonly kind: 'name'; readonly name: string; readonly occurs: Occurrence }
  | {
      readonly kind: 'sequence' | 'choice';
      readonly items: readonly Particle[];
      readonly occurs: Occurrence;
    };

export type ContentModel =
  | { readonly kind: 'empty' }
  | { readonly kind: 'any' }
  /** `(#PCDATA | a | b)*`; plain `(#PCDATA)` has no names. */
  | { readonly kind: 'mixed'; readonly names: readonly string[] }
  | { readonly kind: 'children'; readonly particle: Particle };

interface Declaration {
  readonly name: string;
  /** The comment that describes it, with white space tidied. */
  readonly comment?: string;
  /** Absent from declarations that were derived, not read. */
  readonly place?: Place;
}

export interface ElementDeclaration extends Declaration {
  readonly content: ContentModel;
}

export type AttributeType =
  | { readonly kind: 'CDATA' | 'ID' | 'IDREF' | 'IDREFS' | 'ENTITY' | 'ENTITIES' | 'NMTOKEN' | 'NMTOKENS' }
  | { readonly kind: 'NOTATION' | 'enumeration'; readonly values: readonly string[] };

export type AttributeDefault =
  | { readonly kind: 'required' | 'implied' }
  /** The value is normalised, with its references expanded. */
  | { readonly kind: 'fixed' | 'default'; readonly value: string };

export interface AttributeDeclaration extends Declaration {
  readonly type: AttributeType;
  readonly default: AttributeDefault;
  /** Inferred to be a reference, though some of its names are no IDs, so that its type cannot say so. */
  readonly isLooseReference?: boolean;
}

export interface ExternalId {
  readonly publicId?: string;
  readonly systemId?: string;
}

export type EntityDeclaration = Declaration &
  (
    | { readonly kind: 'internal'; readonly text: string }
    | { readonly kind: 'external'; readonly id: ExternalId }
    | { readonly kind: 'unparsed'; readonly id: ExternalId; readonly notation: string }
  );

export interface NotationDeclaration extends Declaration {
  readonly id: ExternalId;
}

/** The text of a declaration, with its parameter entities unexpanded. */
export interface Written {
  readonly text: string;
  readonly place: Place;
}

/** A declaration that has no effect, because an earlier one has its name. */
export interface Repeat {
  readonly kind: 'element' | 'attribute' | 'entity' | 'parameter' | 'notation';
  readonly name: string;
  /** The element, for an attribute. */
  readonly owner?: string;
  readonly place: Place;
  readonly first: Place;
  /** Whether either of the two stands in a conditional section. */
  readonly isConditional: boolean;
  /** Whether both are entities with the same text. */
  readonly hasSameText: boolean;
}

/** What the files say beyond the declarations that are in force. */
export interface DtdSource {
  /** In order of reading, so the main file comes first. */
  readonly files: ReadonlySet<string>;
  readonly elements: ReadonlyMap<string, Written>;
  readonly parameters: ReadonlyMap<string, Written>;
  /** Where a content model first names each element, if that is before any declaration of it. */
  readonly mentions: ReadonlyMap<string, Place>;
  readonly repeats: readonly Repeat[];
  /** Files that were wanted and not found. Each message is a clause, with no full stop. */
  readonly missing: readonly Problem[];
  /** References to entities that were not declared when they were read. */
  readonly unknownEntities: readonly Problem[];
  /** Groups and declarations that begin and end in different parameter entities. */
  readonly misnested: readonly Problem[];
}

/** Every map is in order of declaration, and the first declaration of a name wins. */
export interface Dtd {
  readonly elements: ReadonlyMap<string, ElementDeclaration>;
  /** By element name, then attribute name. Declarations of `xmlns` and `xmlns:p` are among them. */
  readonly attributes: ReadonlyMap<string, ReadonlyMap<string, AttributeDeclaration>>;
  /** General entities. */
  readonly entities: ReadonlyMap<string, EntityDeclaration>;
  readonly notations: ReadonlyMap<string, NotationDeclaration>;
  /** Absent from a DTD that was derived, not read. */
  readonly source?: DtdSource;
}
