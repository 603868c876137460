/** The meaning of a form, straight from its definition in `docs/forms.md`. It shares no code with the engine. */
import { NodeKind } from '../tree/labels';

const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);
const isWideLetter = (letter) => /[\u0E00-\u0E7F\u3005-\u30FF\u3400-\u9FFF\u{20000}-\u{3FFFF}]/u.test(letter);

function wordsOf(text) {
  const letters = [...text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase()];
  const spaced = letters.map((c) => (!/[\p{L}\p{N}]/u.test(c) ? ' ' : isWideLetter(c) ? ` ${c} ` : c));
  return spaced.join('').split(' ').filter(Boolean);
}

export function naiveAnswers(tree, form) {
  const below = (node) => range(node, tree.end[node]);
  const isAttribute = (node) => tree.kind(node) === NodeKind.attribute;
  const isText = (node) => tree.kind(node) === NodeKind.text;
  const attributesWith = (role) =>
    below(0).flatMap((element) =>
      [...tree.children(element)]
        .filter(
          (node) => isAttribute(node) && tree.idRoles.get(tree.name(element))?.get(tree.name(node)) === role,
        )
        .map((node) => ({ element, node })),
    );
  let ids, references;

  function value(node) {
    const text = isAttribute(node)
      ? tree.leafText(node)
      : below(node)
          .filter(isText)
          .map((n) => tree.leafText(n))
          .join('');
    return text
      .split(/[ \t\r\n]+/)
      .filter(Boolean)
      .join(' ');
  }

  function searched(node, follow) {
    const reached = new Set(below(node));
    if (follow) {
      ids ??= new Map(
        attributesWith('id')
          .reverse()
          .map(({ element, node }) => [value(node), element]),
      );
      references ??= new Set(attributesWith('reference').map(({ node }) => node));
      for (const at of reached) {
        const named = references.has(at)
          ? value(at)
              .split(' ')
              .filter((id) => ids.has(id))
          : [];
        for (const id of named)
          if (!reached.has(ids.get(id))) below(ids.get(id)).forEach((n) => reached.add(n));
      }
    }
    return [...reached].filter((n) => isText(n) || isAttribute(n)).map((n) => wordsOf(tree.leafText(n)));
  }

  function hasTerms(node, query, follow) {
    const texts = searched(node, follow);
    return (query.match(/-?"[^"]*"|\S+/g) ?? []).every((term) => {
      const wanted = wordsOf(term);
      const fits = (word, index) =>
        term.endsWith('*') && index === wanted.length - 1
          ? word?.startsWith(wanted[index])
          : word === wanted[index];
      const present = texts.some((words) =>
        words.some((_, at) => wanted.every((_, i) => fits(words[at + i], i))),
      );
      return wanted.length === 0 || present !== term.startsWith('-');
    });
  }

  function passes(node, { op, value: wanted, ignoreCase, follow }) {
    if (op === 'words') return hasTerms(node, wanted, follow);
    let actual = value(node);
    if (op === 'regex') return new RegExp(wanted, ignoreCase ? 'iu' : 'u').test(actual);
    if (typeof wanted === 'string') {
      if (ignoreCase) [actual, wanted] = [actual.toLowerCase(), wanted.toLowerCase()];
      if (op === 'contains') return actual.includes(wanted);
      if (op === 'startsWith' || op === 'endsWith') return actual[op](wanted);
      [actual, wanted] = [Buffer.compare(Buffer.from(actual), Buffer.from(wanted)), 0];
    } else {
      if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(actual)) return false;
      actual = /^-?\d+$/.test(actual) ? BigInt(actual) : Number(actual);
    }
    const [less, greater] = [actual < wanted, actual > wanted];
    return {
      '=': !less && !greater,
      '!=': less || greater,
      '<': less,
      '<=': !greater,
      '>': greater,
      '>=': !less,
    }[op];
  }

  function targets(node, { name, axis }) {
    if (axis === 'self' && name === '*') return [node];
    const onAxis =
      axis === 'self' ? [node] : axis === 'child' ? [...tree.children(node)] : below(node).slice(1);
    return onAxis.filter((n) =>
      isAttribute(n)
        ? name === '@*' || name === `@${tree.name(n)}`
        : tree.kind(n) === NodeKind.element && (name === '*' || name === tree.name(n)),
    );
  }

  const known = new Map();
  function holds(row, node) {
    if (!known.has(row)) known.set(row, new Map());
    if (known.get(row).has(node)) return known.get(row).get(node);
    const parts = row.tests.map((test) => passes(node, test) !== test.not);
    for (const child of row.children.filter(({ quantifier }) => quantifier !== 'optional')) {
      const each = targets(node, child).map((target) => holds(child, target));
      const [some, every] = [each.includes(true), !each.includes(false)];
      parts.push({ some, every, none: !some, notEvery: !every }[child.quantifier]);
    }
    const result =
      parts.length === 0 || (row.match === 'all' ? !parts.includes(false) : parts.includes(true));
    known.get(row).set(node, result);
    return result;
  }

  const anyShown = (row) => row.show || row.children.some(anyShown);
  const answers = new Set<number>();
  function match(row, candidates, sign, isShown) {
    const matches = [...new Set(candidates)].filter((node) => holds(row, node) === sign);
    if (isShown) matches.forEach((node) => answers.add(node));
    for (const child of row.children) {
      const childSign = { optional: true, none: !sign, notEvery: !sign }[child.quantifier] ?? sign;
      match(
        child,
        matches.flatMap((node) => targets(node, child)),
        childSign,
        child.show,
      );
    }
  }
  match(form.root, targets(0, form.root), true, form.root.show || !anyShown(form.root));
  return [...answers].sort((a, b) => a - b);
}
