import { useMemo, useState } from 'react';
import { completeXPath } from '../../engine/query/xpath/complete';
import { setXPath } from '../../state/query';
import { openQueryOf, type Catalog } from '../../state/workspace';
import { Editor } from '../editor/Editor';
import { useReply } from '../kit/use-reply';

export function XPathText({ catalog }: { readonly catalog: Catalog }) {
  const { id, xpath } = openQueryOf(catalog);
  const [start] = useState(xpath);
  const isBlank = xpath.trim() === '';
  const problem = useReply((service) => (isBlank ? undefined : service.check({ xpath })), [xpath]);
  const errors = useMemo(() => (problem ? [problem] : []), [problem]);
  return (
    <>
      <Editor
        label="XPath"
        language="xpath"
        text={start}
        errors={errors}
        complete={(text, offset) => completeXPath(text, offset, catalog.report.outline)}
        onChange={(text) => setXPath(id, text)}
      />
      <p className="hint muted">
        {isBlank ? 'Type a path; until then the results are the form’s. ' : ''}
        Forward XPath 1.0, such as <code>//a[b = 'text' and not(@c)]/d[1]</code>. <kbd>Ctrl</kbd>+
        <kbd>Space</kbd> offers the names that fit.
      </p>
    </>
  );
}
