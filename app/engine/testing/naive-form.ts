/** The meaning of a form, straight from its definition in `docs/forms.md`. It shares no code with the engine. */
import { NodeKind } from '../tree/labels';

const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);
const isWideLetter = (letter) => /[\u0E00-\u0E7F\u3005-\u30FF\u3400-\u9FFF\u{20000}-\u{3FFFF}]/u.test(letter);

const isNumber = (text) => /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text);

function compares(actual, op, wanted) {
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

function wordsOf(text) {
  const letters = [...text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase()];
  const spaced = letters.map((c) => (!/[\p{L}\p{N}]/u.test(c) ? ' ' : isWideLetter(c) ? ` ${c} ` : c));
  return spaced.join('').split(' ').filter(Boolean);
}

export const naiveAnswers = (tree, form) => naiveRun(tree, form).answers;

/** The answers, the aggregates, and for each row the nodes that it matches. */
export function naiveRun(tree, form) {
  const below = (node) => range(node, tree.end[node]);
  const isAttribute = (node) => tree.kind(node) === NodeKind.attribute;
  const isText = (node) => tree.kind(node) === NodeKind.text;
  const isObject = (node) => tree.json && tree.source[tree.start[node]] === '{'.charCodeAt(0);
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

  function referredTo(node) {
    ids ??= new Map(
      attributesWith('id')
        .reverse()
        .map(({ element, node: id }) => [value(id), element]),
    );
    references ??= new Set(attributesWith('reference').map((each) => each.node));
    return references.has(node)
      ? value(node)
          .split(' ')
          .flatMap((id) => ids.get(id) ?? [])
      : [];
  }

  function searched(node, follow) {
    const reached = new Set(below(node));
    if (follow) {
      for (const at of reached)
        for (const element of referredTo(at))
          if (!reached.has(element)) below(element).forEach((n) => reached.add(n));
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
      if (ignoreCase)
        [actual, wanted] = [actual, wanted].map((text) => text.toLowerCase().replace(/ς/g, 'σ'));
      if (op === 'contains') return actual.includes(wanted);
      if (op === 'startsWith' || op === 'endsWith') return actual[op](wanted);
      [actual, wanted] = [Buffer.compare(Buffer.from(actual), Buffer.from(wanted)), 0];
    } else {
      if (!isNumber(actual) || isObject(node)) return false;
      actual = /^-?\d+$/.test(actual) ? BigInt(actual) : Number(actual);
    }
    return compares(actual, op, wanted);
  }

  function targets(node, { name, axis }) {
    if (axis === 'self' && name === '*') return [node];
    const onAxis =
      axis === 'self'
        ? [node]
        : axis === 'child'
          ? [...tree.childrenThroughArrays(node)]
          : axis === 'ref'
            ? referredTo(node)
            : below(node).slice(1);
    return onAxis.filter((n) =>
      isAttribute(n)
        ? name === '@*' || name === `@${tree.name(n)}`
        : tree.kind(n) === NodeKind.element && (name === '*' || name === tree.name(n)),
    );
  }

  const anyShown = (row) => row.show || row.children.some(anyShown);
  const aggregates = [];
  (function place(row, above) {
    for (const { per, ...aggregate } of row.aggregates ?? []) {
      const top = per ? above.length - per : Math.max(0, above.findLastIndex(anyShown));
      aggregates.push({ ...aggregate, row, group: above[top], steps: [...above.slice(top + 1), row] });
    }
    for (const child of row.children) place(child, [...above, row]);
  })(form.root, []);

  function aggregated({ function: kind, steps }, group) {
    const nodes = steps.reduce(
      (from, row) =>
        [...new Set(from.flatMap((node) => targets(node, row)))].filter((node) => holds(row, node)),
      [group],
    );
    if (kind === 'count') return nodes.length;
    const numbers = nodes
      .filter((node) => !isObject(node))
      .map(value)
      .filter(isNumber)
      .map(Number);
    if (numbers.length === 0) return null;
    const sum = numbers.reduce((a, b) => a + b);
    return { sum, avg: sum / numbers.length, min: Math.min(...numbers), max: Math.max(...numbers) }[kind];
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
    const isMet = (aggregate) => {
      const actual = aggregated(aggregate, node);
      return actual !== null && compares(actual, aggregate.having.op, aggregate.having.value);
    };
    const result =
      (parts.length === 0 || (row.match === 'all' ? !parts.includes(false) : parts.includes(true))) &&
      aggregates.filter(({ group, having }) => group === row && having).every(isMet);
    known.get(row).set(node, result);
    return result;
  }

  const matched = new Map();
  const answers = new Set<number>();
  function match(row, candidates, sign, isShown) {
    const matches = [...new Set(candidates)].filter((node) => holds(row, node) === sign);
    matched.set(
      row,
      matches.toSorted((a, b) => a - b),
    );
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
  const values = aggregates.flatMap((aggregate) =>
    matched.get(aggregate.group).map((node) => ({
      node,
      function: aggregate.function,
      of: aggregate.row.name,
      value: aggregated(aggregate, node),
    })),
  );
  return {
    answers: [...answers].sort((a, b) => a - b),
    aggregates: values.sort((a, b) => a.node - b.node),
    matched,
    holds,
    targets,
    value,
  };
}
