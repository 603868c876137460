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

/** What each reading makes of the written values that random documents hold. It takes no others. */
export const WRITTEN = {
  '1,234.50': { number: '1234.5' },
  '7,3': { 'number-comma': '7.3' },
  '1,234': { number: '1234', 'number-comma': '1.234' },
  '12 300,50 €': { 'number-comma': '12300.5' },
  $12: { number: '12', 'number-comma': '12' },
  '1.2M': {},
  '2.5': { number: '2.5', 'epoch-s': '1970-01-01T00:00:02.500Z' },
  '7': { number: '7', 'number-comma': '7', 'epoch-s': '1970-01-01T00:00:07Z' },
  '1': { number: '1', 'number-comma': '1', 'epoch-s': '1970-01-01T00:00:01Z' },
  '2024-05-07': { date: '2024-05-07', 'date-dmy': '2024-05-07' },
  '2024-05-07 23:30:00 -0200': { date: '2024-05-07T23:30:00-02:00', 'date-dmy': '2024-05-07T23:30:00-02:00' },
  'Tue, 07 May 2024 09:00:00 GMT': { date: '2024-05-07T09:00:00Z', 'date-dmy': '2024-05-07T09:00:00Z' },
  '8.5.2024': { 'date-dmy': '2024-05-08' },
};

export const naiveReading = (text, reading) =>
  Object.hasOwn(WRITTEN, text) ? WRITTEN[text][reading] : undefined;

const instantOf = (iso) => Date.parse(/T[\d:.]*$/.test(iso) ? `${iso}Z` : iso);

export const naiveAnswers = (tree, form) => naiveRun(tree, form).answers;

/** The answers, the aggregates, and for each row the nodes that it matches. */
export function naiveRun(tree, form) {
  const below = (node) => range(node, tree.end[node]);
  const isAttribute = (node) => tree.kind(node) === NodeKind.attribute;
  const isText = (node) => tree.kind(node) === NodeKind.text;
  const isObject = (node) => tree.json && '{['.includes(String.fromCharCode(tree.source[tree.start[node]]));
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
      for (const at of follow === 'once' ? below(node) : reached)
        for (const element of referredTo(at))
          if (follow === 'once' || !reached.has(element)) below(element).forEach((n) => reached.add(n));
    }
    return [...reached].filter((n) => isText(n) || isAttribute(n)).map((n) => wordsOf(tree.leafText(n)));
  }

  function hasTerms(texts, query) {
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

  const keyOf = (node) =>
    tree.json && tree.labels.roles[tree.label[node]] !== 'member' && tree.name(node) === '$'
      ? ''
      : tree.name(node);
  const rawText = (node) =>
    (isAttribute(node) ? [node] : below(node).filter(isText)).map((n) => tree.leafText(n)).join('');

  /** The value as its row reads it, if it can. */
  function read(node, reading) {
    if (reading === 'raw') return rawText(node);
    if (!reading || reading === 'text') return value(node);
    const isLiteral = tree.json && tree.source[tree.start[node]] !== '"'.charCodeAt(0);
    return isObject(node)
      ? undefined
      : naiveReading(value(node), isLiteral && reading === 'number-comma' ? 'number' : reading);
  }

  function passes(node, { op, value: wanted, ignoreCase, follow, on }, reading) {
    if (op === 'words') return hasTerms(on ? [wordsOf(keyOf(node))] : searched(node, follow), wanted);
    let actual = on ? keyOf(node) : read(node, reading);
    if (actual === undefined) return false;
    if (!on && reading) wanted = String(wanted);
    if (!on && /^[=!<>]/.test(op) && /number|date|epoch/.test(reading)) {
      if (reading.startsWith('number')) return compares(Number(actual), op, Number(wanted));
      const day = (instant) => (wanted.includes('T') ? instant : Math.floor(instant / 86_400_000));
      return compares(day(instantOf(actual)), op, day(instantOf(wanted)));
    }
    if (op === 'regex') return new RegExp(wanted, ignoreCase ? 'iu' : 'u').test(actual);
    if (typeof wanted === 'string') {
      if (ignoreCase)
        [actual, wanted] = [actual, wanted].map((text) => text.toLowerCase().replace(/ς/g, 'σ'));
      if (op === 'contains') return actual.includes(wanted);
      if (op === 'startsWith' || op === 'endsWith') return actual[op](wanted);
      [actual, wanted] = [Buffer.compare(Buffer.from(actual), Buffer.from(wanted)), 0];
    } else {
      if (!isNumber(actual) || (!on && isObject(node))) return false;
      actual = /^-?\d+$/.test(actual) ? BigInt(actual) : Number(actual);
    }
    return compares(actual, op, wanted);
  }

  const uriOf = (node) => tree.labels.uris[tree.label[node]];
  const isMissing = (node) =>
    tree.json
      ? tree.source[tree.start[node]] === 'n'.charCodeAt(0)
      : [...tree.children(node)].some(
          (n) =>
            isAttribute(n) &&
            /:nil$/.test(tree.name(n)) &&
            /XMLSchema-instance$/.test(uriOf(n)) &&
            ['true', '1'].includes(value(n)),
        );

  function hasName(node, name) {
    if (form.version === 1 || tree.json) return name === tree.name(node);
    const [, uri, prefix = '', local] = /^(?:Q\{(.*)\}|(.*):)?(.*)$/.exec(name);
    const wanted = uri ?? (prefix === '' && isAttribute(node) ? undefined : form.namespaces?.[prefix]);
    if (wanted === undefined && prefix !== '*') return name === tree.name(node);
    return tree.name(node).split(':').at(-1) === local && (prefix === '*' || wanted === uriOf(node));
  }

  const isArray = (node) => tree.kind(node) === NodeKind.array;
  const itemsOf = (node) => (isArray(node) ? [...tree.children(node)] : []);
  const valuesIn = (node) => (isArray(node) ? itemsOf(node).flatMap(valuesIn) : [node]);
  const arraysIn = (node, depth) =>
    depth === 1 ? [node].filter(isArray) : itemsOf(node).flatMap((item) => arraysIn(item, depth - 1));

  function targets(node, row) {
    const nth = (all) =>
      row.position ? [all.at(row.position - Number(row.position > 0)) ?? []].flat() : all;
    const opened = (all) =>
      all
        .flatMap((n) => (row.arrayDepth ? arraysIn(n, row.arrayDepth) : valuesIn(n)))
        .filter((n) => row.name === '*' || row.name === tree.name(n));
    const kept =
      isArray(node) && row.axis === 'child'
        ? opened(nth(itemsOf(node)))
        : nth(
            row.arrayDepth
              ? opened([...tree.children(node)])
              : [...new Set(named(node, row))].sort((a, b) => a - b),
          );
    const isGroup = row.axis === 'self' && row.name === '*';
    return kept.filter((n) => form.version === 1 || isGroup || !isMissing(n));
  }

  function named(node, { name, axis }) {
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
        ? name === '@*' || (name.startsWith('@') && hasName(n, name.slice(1)))
        : tree.kind(n) === NodeKind.element && (name === '*' || hasName(n, name)),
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

  function aggregated({ function: kind, steps, row: { read: reading } }, group) {
    const nodes = steps.reduce(
      (from, row) =>
        [...new Set(from.flatMap((node) => targets(node, row)))].filter((node) => holds(row, node)),
      [group],
    );
    if (kind === 'count') return nodes.length;
    const values = nodes
      .filter((node) => !isObject(node))
      .sort((a, b) => a - b)
      .flatMap((node) => read(node, reading === 'raw' ? undefined : reading) ?? []);
    if (/date|epoch/.test(reading))
      return values.toSorted((a, b) => (kind === 'min' ? 1 : -1) * (instantOf(a) - instantOf(b)))[0] ?? null;
    const numbers = values.filter(isNumber).map(Number);
    if (numbers.length === 0) return null;
    const sum = numbers.reduce((a, b) => a + b);
    return { sum, avg: sum / numbers.length, min: Math.min(...numbers), max: Math.max(...numbers) }[kind];
  }

  const known = new Map();
  function holds(row, node) {
    if (!known.has(row)) known.set(row, new Map());
    if (known.get(row).has(node)) return known.get(row).get(node);
    const parts = row.tests.map((test) => passes(node, test, row.read) !== test.not);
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
