import { useMemo, useState, type ReactNode } from 'react';
import { completeJPath, completeRpe } from '../../engine/query/complete-path';
import { LANGUAGE_NAMES, textQuery, type Language } from '../../engine/query/text-query';
import { completeXPath } from '../../engine/query/xpath/complete';
import { setText } from '../../state/query';
import { openQueryOf, type Catalog } from '../../state/workspace';
import { Editor } from '../editor/Editor';
import { useReply } from '../kit/use-reply';

const COMPLETERS = { xpath: completeXPath, rpe: completeRpe, jpath: completeJPath };

const HINTS: Record<Language, ReactNode> = {
  xpath: (
    <>
      Forward XPath 1.0, such as <code>//a[b = 'text' and not(@c)]/d[1]</code>.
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
};

export function QueryText({ catalog, language }: { readonly catalog: Catalog; readonly language: Language }) {
  const { id, texts } = openQueryOf(catalog);
  const text = texts[language] ?? '';
  const [start] = useState(text);
  const isBlank = text.trim() === '';
  const problem = useReply(
    (service) => (isBlank ? undefined : service.check(textQuery(language, text))),
    [text],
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
      />
      <p className="hint muted">
        {isBlank ? 'Type a path; until then the results are the form’s. ' : ''}
        {HINTS[language]}{' '}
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
