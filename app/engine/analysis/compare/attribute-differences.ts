/** How one attribute can break the second DTD: by being there, by being absent, by its value, or as an ID or a reference. */
import type { AttributeDeclaration } from '../../schema/dtd/dtd';
import { describeType, namesEntities } from '../../schema/validate/attribute-types';
import { abridge, oneOf, quoted, tag } from '../../schema/validate/wording';
import type { DifferenceSearch } from './difference-search';
import { accepts, defaultOf, valueOf } from '../instances/attribute-values';
import type { Documents } from '../instances/documents';
import type { Spelling } from '../instances/frontiers';
import { isId, lostTargets, refers, repeatedIds } from './id-differences';
import { namedValues, spellingsOf } from './spellings';

function valueRule(search: DifferenceSearch, after: AttributeDeclaration, lost: readonly Spelling[]): string {
  const { type, default: preset } = after;
  if (preset.kind === 'fixed') return `allows only ${quoted(preset.value)}`;
  const values = lost.map(({ written = '' }) => written);
  if (values.every((value) => !value.includes(search.fresh)))
    return `does not allow ${oneOf([...new Set(values.map((value) => value.trim()))], quoted)}`;
  if ('values' in type) return `allows only ${oneOf(type.values, quoted)}`;
  if (namesEntities(type.kind)) return 'allows only the name of an unparsed entity';
  return `allows only ${describeType(type.kind, search.setting.namespaces)}`;
}

export function* compareAttribute(
  search: DifferenceSearch,
  element: string,
  attribute: string,
  plain: Documents,
): Generator<void> {
  const { from, to } = search;
  const { namespaces } = search.setting;
  const [before, after] = search.pairOf(element, attribute);
  const named = [...namedValues(before, from), ...namedValues(after, to), ...plain.fixedIds];
  const spellings = spellingsOf(attribute, before, named, search.fresh, from, namespaces);
  const isKept = ({ written }: Spelling) => accepts(after, written, to, namespaces);
  const [kept, lost] = [spellings.filter(isKept), spellings.filter((each) => !isKept(each))];
  const subject = `the attribute ${abridge(attribute)} of ${tag(element)}`;
  const about = { element, attribute };

  const absence = lost.find(({ written }) => written === undefined);
  if (absence) {
    const prefix = attribute.startsWith('xmlns:') ? attribute.slice(6) : undefined;
    const documents = prefix ? yield* search.documents(`prefix ${prefix}`, () => ({ prefix })) : plain;
    const preset = defaultOf(after);
    const clause =
      preset === undefined
        ? `requires ${subject}`
        : `gives ${subject} the default ${quoted(preset)}, which is not a valid value`;
    search.add({ kind: 'required', ...about, clause }, [documents.place(element, [absence])]);
  }
  const values = lost.filter((each) => each !== absence);
  const placements = values.map((each) => plain.place(element, [each]));
  if (after) {
    const clause = `${valueRule(search, after, values)} in ${subject}`;
    search.add({ kind: 'value', ...about, clause }, placements);
  } else {
    search.add({ kind: 'attribute', ...about, clause: `does not declare ${subject}` }, placements);
  }

  if (isId(after) && !isId(before)) {
    const clause = `makes ${subject} an ID, so its value may not be repeated`;
    search.add({ kind: 'repeated-id', ...about, clause }, yield* repeatedIds(search, element, kept));
  }
  if (after && isId(before) && !isId(after)) {
    const clause = `does not take ${subject} for an ID, so references to it lead nowhere`;
    search.add({ kind: 'dangling-reference', ...about, clause }, yield* lostTargets(search, element, kept));
  }
  if (refers(after)) {
    const isUnchecked = ({ written }: Spelling) => {
      const checked = refers(before) ? (valueOf(before, written)?.split(' ') ?? []) : [];
      return valueOf(after, written)
        ?.split(' ')
        .some((id) => !checked.includes(id));
    };
    const clause = refers(before)
      ? `gives ${subject} the default ${quoted(defaultOf(after) ?? '')}, which need not be an ID of the document`
      : `makes ${subject} a reference, so its value must be an ID of the document`;
    const unchecked = kept.filter(isUnchecked);
    const isDoubtful = isId(before) || !unchecked.some(({ written }) => written === search.fresh);
    search.add(
      { kind: 'dangling-reference', ...about, clause, isDoubtful },
      unchecked.map((each) => plain.place(element, [each])),
    );
  }
}
