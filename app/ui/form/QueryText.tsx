import { useMemo, useState, type ReactNode } from 'react';
import { completeJPath, completeRpe } from '../../engine/query/complete-path';
import { checkSyntax } from '../../engine/query/lower';
import { completeNrpq } from '../../engine/query/nrpq/complete';
import { LANGUAGE_NAMES, type Language, type TextQuery } from '../../engine/query/query';
import { completeXPath } from '../../engine/query/xpath/complete';
import { setText, updateQuery } from '../../state/form/query';
import { isGraph, openQueryOf, type Catalog } from '../../state/workspace';
import { Editor } from '../editor/Editor';
import { TextBox } from '../kit/TextBox';
import { useReply } from '../kit/use-reply';

const COMPLETERS = { xpath: completeXPath, rpe: completeRpe, jpath: completeJPath, nrpq: completeNrpq };

const HINTS: Record<Language, ReactNode> = {
  xpath: (
    <>
      XPath 1.0, such as <code>//a[b = 'text' and not(@c)]/../d[1]</code>.
    </>
  ),
  rpe: (
    <>
      A regular expression over names, such as <code>/a/(b|c)+/_*/d!</code>: <code>_</code> is any name, and{' '}
      <code>d!</code> any but <code>d</code>.
    </>
  ),
  jpath: (
    <>
      Such as <code>(^/"a"/&gt;5)/"list"/?/"b"</code>: <code>/</code> steps down, to a key, an index or a
      value; <code>^</code> tests and stays; <code>!</code> cuts out a sub-tree.
    </>
  ),
  nrpq: (
    <>
      Such as <code>edge_a+/edge_b^-1[c and not [edge_d]]</code>: <code>^-1</code> goes against an edge, a
      bare name is a node’s label, and <code>goto(c)</code> goes to all that have it.
    </>
  ),
};

/** A query runs as soon as it can be read. Half of one waits for a pause, so that its fault does not flash up. */
function isReadable(query: TextQuery): boolean {
  try {
    checkSyntax(query);
    return true;
  } catch {
    return false;
  }
}

export function QueryText({ catalog, language }: { readonly catalog: Catalog; readonly language: Language }) {
  const { id, texts, start: startNodes = '' } = openQueryOf(catalog);
  const text = texts[language] ?? '';
  const [start] = useState(text);
  const isBlank = text.trim() === '';
  const problem = useReply(
    (service) => (isBlank ? undefined : service.sources.check({ language, text })),
    [text, catalog.report],
  );
  const errors = useMemo(() => (problem ? [problem] : []), [problem]);
  return (
    <>
      <Editor
        label={LANGUAGE_NAMES[language]}
        language={language}
        text={start}
        errors={errors}
        complete={(typed, offset) => COMPLETERS[language](typed, offset, catalog.report.outline)}
        onChange={(typed) => setText(id, language, typed)}
        isReady={(typed) => isReadable({ language, text: typed })}
      />
      {isGraph(catalog) && (
        <div className="start-nodes">
          <TextBox
            label="Start nodes, one a line"
            rows={2}
            placeholder="All nodes"
            value={startNodes}
            onChange={(typed) => updateQuery(id, () => ({ start: typed || undefined }))}
          />
        </div>
      )}
      <p className="hint muted">
        {isBlank &&
          `Type a path; until then the results are ${isGraph(catalog) ? 'the start nodes' : 'the form’s'}. `}
        {HINTS[language]}{' '}
        {language === 'nrpq' && !isGraph(catalog) && (
          <>
            A document has <code>edge_child</code>, <code>edge_attribute</code>,{' '}
            <code>edge_next-sibling</code> and <code>edge_ref</code>.{' '}
          </>
        )}
        {language === 'xpath' && catalog.report.isJson && (
          <>
            A record is <code>/*</code>.{' '}
          </>
        )}
        <kbd>Ctrl</kbd>+<kbd>Space</kbd> offers the names that fit.
      </p>
    </>
  );
}
