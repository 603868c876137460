/** A `words` test as a search for leaves, which asks nothing of an element's text as a whole. */
import { cached } from '../../cached';
import { NodeKind } from '../../tree/labels';
import { and, child, exists, named, not, or, sequence, star, where, type Filter } from '../path-query';
import { parseTerms } from './words';

const LEAF = or(named(NodeKind.text), named(NodeKind.attribute));
const AT_ANY_DEPTH = star(child);

export class LeafWords {
  private readonly terms = new Map<string, Filter>();

  /** A term is present if some text or attribute at or below the node holds it, or else perhaps through a reference. */
  filterFor(query: string, follow: boolean | 'once'): Filter {
    return and(
      ...parseTerms(query).map(({ needle, absent }) => {
        const terms = `"${needle.trim()}"${needle.endsWith(' ') ? '' : '*'}`;
        const test = (isFollowed: typeof follow): Filter => ({
          kind: 'text',
          test: { kind: 'words', terms, follow: isFollowed },
        });
        const below = cached(this.terms, terms, () =>
          exists(sequence(AT_ANY_DEPTH, where(and(LEAF, test(false))))),
        );
        const present = follow ? or(below, test(follow)) : below;
        return absent ? not(present) : present;
      }),
    );
  }
}
