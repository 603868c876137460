/**
 * Which columns are IDs and which refer to them.
 *
 * Columns without repeats claim their names, the likeliest keys first; one that finds a name taken claims
 * none. A column refers if its names are claimed and that is unlikely to be chance; it is loose if some are not.
 * A claimant is an ID if it is called `id` or is referred to, and is the best such of its element. References are
 * then settled again, against the IDs alone.
 */
import type { Column } from './columns';

const CALLED_ID = /^(xml:)?id$/i;
const LIKE_A_KEY = /(id|key|code|name)$/i;
const LIKE_A_REFERENCE = /refs?$|^ref|.ids?$|^(to|from|for|source|target|parent|linkends?|headers)$/i;

/** So many different names do not all match by chance. */
const CONVINCING = 3;

/** The share of its different names that a loose reference must have claimed, unless both it and the ID are called so. */
const MOSTLY = 0.75;

const UNCLAIMED = -1;

type IdentifierType = 'ID' | 'IDREF' | 'IDREFS' | 'loose';

interface Candidate {
  readonly column: Column;
  readonly names: Int32Array;
  readonly distinct: number;
}

function candidatesOf(columns: readonly Column[], nameCount: number): Candidate[] {
  const seenIn = new Int32Array(nameCount).fill(-1);
  return columns.flatMap((column, index) => {
    if (!column.names) return [];
    const names = column.names.items.subarray(0, column.names.length);
    let distinct = 0;
    for (const name of names) {
      if (seenIn[name] !== index) distinct++;
      seenIn[name] = index;
    }
    return { column, names, distinct };
  });
}

const isCalledId = ({ column }: Candidate) => CALLED_ID.test(column.name);

/** A key has every name that its references have, so of two columns that overlap it is the larger. */
function likeliestKeysFirst(candidates: readonly Candidate[]): Candidate[] {
  return candidates
    .filter(({ column, names, distinct }) => !column.hasLists && distinct === names.length)
    .map((key) => ({
      key,
      rank: Number(isCalledId(key)) + Number(key.column.name === 'xml:id'),
      hint: Number(LIKE_A_KEY.test(key.column.name)) - Number(LIKE_A_REFERENCE.test(key.column.name)),
    }))
    .sort((a, b) => b.rank - a.rank || b.key.distinct - a.key.distinct || b.hint - a.hint)
    .map(({ key }) => key);
}

function isMeant({ column, names, distinct }: Candidate, target: Candidate): boolean {
  const isCopy = column.element === target.column.element && column.echoes >= names.length;
  if (isCopy) return false;
  if (LIKE_A_REFERENCE.test(column.name) || column.name === target.column.element) return true;
  const isVaried = distinct > column.documents;
  if (!isCalledId(target)) return isVaried && distinct >= CONVINCING;
  return isVaried || /\d/.test(new TextDecoder().decode(column.sample));
}

/** The columns that refer to the keys, and the keys that got their names, with how often each is referred to. */
function resolve(candidates: readonly Candidate[], keys: readonly Candidate[], nameCount: number) {
  const owners = new Int32Array(nameCount).fill(UNCLAIMED);
  const claimants: Candidate[] = [];
  for (const key of keys) {
    if (key.names.some((name) => owners[name] !== UNCLAIMED)) continue;
    for (const name of key.names) owners[name] = claimants.length;
    claimants.push(key);
  }
  const isClaimed = (name: number) => owners[name] !== UNCLAIMED;
  const references = candidates.flatMap((candidate) => {
    const { column } = candidate;
    const isLoose = !candidate.names.every(isClaimed);
    const names = isLoose ? candidate.names.filter(isClaimed) : candidate.names;
    if (column.name === 'xml:id' || names.length === 0) return [];
    const target = claimants[owners[names[0]]];
    const distinct = isLoose ? new Set(names).size : candidate.distinct;
    const isEnough =
      distinct >= MOSTLY * candidate.distinct || (LIKE_A_REFERENCE.test(column.name) && isCalledId(target));
    return target !== candidate && isEnough && isMeant({ column, names, distinct }, target)
      ? { column, names, isLoose }
      : [];
  });
  const referrals = new Float64Array(claimants.length);
  for (const { names } of references) for (const name of names) referrals[owners[name]]++;
  return { references, claims: claimants.map((key, index) => ({ key, referrals: referrals[index] })) };
}

export function identifierTypes(columns: readonly Column[], nameCount: number): Map<Column, IdentifierType> {
  const candidates = candidatesOf(columns, nameCount);
  const best = new Map<string, { key: Candidate; referrals: number }>();
  for (const claim of resolve(candidates, likeliestKeysFirst(candidates), nameCount).claims) {
    const rival = best.get(claim.key.column.element);
    const isBetter = rival
      ? !isCalledId(rival.key) && claim.referrals > rival.referrals
      : isCalledId(claim.key) || claim.referrals > 0;
    if (isBetter) best.set(claim.key.column.element, claim);
  }

  const keys = [...best.values()].map(({ key }) => key);
  const { claims, references } = resolve(candidates, keys, nameCount);
  const types = new Map<Column, IdentifierType>();
  for (const { key, referrals } of claims) if (isCalledId(key) || referrals > 0) types.set(key.column, 'ID');
  for (const { column, isLoose } of references)
    types.set(column, isLoose ? 'loose' : column.hasLists ? 'IDREFS' : 'IDREF');
  return types;
}
