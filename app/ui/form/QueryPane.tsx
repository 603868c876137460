import { Download, Eraser, Tags, X } from 'lucide-react';
import { useEffect, useMemo } from 'react';
import { nameAt } from '../../engine/query/form/aggregates';
import { readBack } from '../../engine/query/form/read-back';
import { LANGUAGE_NAMES, LANGUAGES } from '../../engine/query/query';
import { compiled } from '../../state/form/draft';
import { clearForm, updateForm } from '../../state/form/form';
import { formNotes } from '../../state/form/form-notes';
import { useFormView } from '../../state/form/form-view';
import { chainTo } from '../../state/form/arranging';
import { isBlank } from '../../state/form/named-queries';
import { adoptReadings } from '../../state/form/row-readings';
import { exportedForm } from '../../state/form/form-text';
import { countsNow, useResults } from '../../state/results/results';
import { ontologyOf, setOntology, termsIn } from '../../state/form/ontology';
import { closeSource, showSide } from '../../state/form/query';
import { INFERRED, inferredName, useView } from '../../state/view';
import { baseName, latestVersion, savedCopy } from '../../state/sources/files';
import { activeOf, isGraph, openQueryOf, useWorkspace, type Catalog } from '../../state/workspace';
import { InferredSchema } from '../editor/InferredSchema';
import { Empty, IconButton, Link, Select } from '../kit/controls';
import { download } from '../kit/download';
import { later } from '../kit/later';
import { TabbedPane } from '../kit/Tabs';
import { SampleHint } from '../stream/SampleHint';
import { FindField } from './FindField';
import './form.css';
import { NotesContext, OutlineContext, TermsContext } from './form-context';
import { FormText } from './FormText';
import { OntologyBar } from './OntologyBar';
import { RowView } from './RowView';
import { Trail } from './Trail';

const SourceEditor = later('the editor', async () => (await import('../editor/SourceEditor')).SourceEditor);
const QueryText = later('the editor', async () => (await import('./QueryText')).QueryText);

const NO_ELEMENTS: readonly string[] = [];

function FormView({ catalog, terms }: { readonly catalog: Catalog; readonly terms?: readonly string[] }) {
  const { report } = catalog;
  const query = openQueryOf(catalog);
  const { history } = query;
  const { form } = compiled(history.present);
  const counts = useResults(countsNow);
  useEffect(() => counts && adoptReadings(counts), [counts]);
  // Until a row is taken in hand, it is the first with something to choose from.
  const inHandId = useFormView((view) => view.inHandId);
  useEffect(() => {
    if (chainTo(history.present, inHandId ?? 0).length > 0) return;
    let row = history.present;
    while (row.children.length === 1 && row.children[0].children.length > 0) [row] = row.children;
    useFormView.setState({ inHandId: row.id });
  }, [history.present, inHandId]);
  const updates = form.version > 1 ? [] : (counts?.advice.flatMap(({ update }) => update ?? []) ?? []);
  return (
    <OutlineContext value={report.outline}>
      <Trail catalog={catalog} />
      {terms && <OntologyBar catalog={catalog} terms={ontologyOf(catalog).terms} />}
      {report.isInferred && !report.hasDtd && !report.isJson && history.present.children.length === 0 && (
        <p className="hint muted">There is no DTD, so the form is drawn from one that was inferred.</p>
      )}
      {updates.length > 0 && (
        <p className="hint">
          This form is of version 1, and gives what it always has. In version 2:{' '}
          {updates.slice(0, 3).join(' ')} <Link onClick={updateForm}>Update it</Link>
        </p>
      )}
      <SampleHint>The counts and suggestions are</SampleHint>
      <ul className="scroll form">
        <TermsContext value={terms}>
          <NotesContext value={formNotes(report.outline, history.present, query.recordId)}>
            <RowView row={history.present} parents={NO_ELEMENTS} depth={0} />
          </NotesContext>
        </TermsContext>
      </ul>
      <p className="read-back" data-testid="read-back" tabIndex={0}>
        {isBlank({ ...query, texts: {} }) && !history.present.show
          ? `This finds each ${nameAt([form.root], report.isJson ? 'record' : 'document')}, whole. Add a field, or type in the box to search it all.`
          : readBack(form, report.isJson ? 'record' : 'document')}
      </p>
    </OutlineContext>
  );
}

export function QueryPane() {
  const catalog = useWorkspace(activeOf);
  const pane = useView((view) => view.queryPane);
  const path = useView((view) => view.source?.path);
  const typed = useFormView((view) => view.typed);
  const language = useView((view) => view.textLanguage);
  const { isOn, terms: typedTerms = '' } = (catalog && ontologyOf(catalog)) ?? {};
  const terms = useMemo(() => (isOn ? termsIn(typedTerms) : undefined), [isOn, typedTerms]);
  if (!catalog) return <Empty title="Opening…" />;

  const draft = openQueryOf(catalog).history.present;
  const { outline, isJson } = catalog.report;
  const fileName = path === INFERRED ? inferredName(isJson) : baseName(path ?? '');
  const hasForm = !isGraph(catalog);
  const languages = hasForm
    ? LANGUAGES.filter((each) => each !== 'jpath' || isJson || each === language)
    : (['nrpq', 'rpe'] as const);
  const file = path === undefined ? undefined : latestVersion(catalog, path);
  return (
    <TabbedPane
      label="Query"
      value={pane}
      onChange={(queryPane) => showSide({ queryPane })}
      tabs={[
        ...(hasForm ? [['form', 'Form', <FormView catalog={catalog} terms={terms} />] as const] : []),
        [
          'text',
          'Text',
          language !== 'form' ? (
            <QueryText key={`${catalog.queryId} ${language}`} catalog={catalog} language={language} />
          ) : (
            <FormText catalog={catalog} typed={typed?.draft === draft ? typed : undefined} />
          ),
        ],
        ...(path === undefined
          ? []
          : [
              [
                'source',
                fileName,
                path === INFERRED ? (
                  <InferredSchema isJson={isJson} />
                ) : (
                  <SourceEditor key={`${catalog.id} ${path}`} catalog={catalog} path={path} />
                ),
              ] as const,
            ]),
      ]}
    >
      {path !== undefined && <IconButton icon={X} label="Close the editor" onClick={closeSource} />}
      <span className="spacer" />
      {pane === 'form' && (
        <>
          <FindField outline={outline} draft={draft} terms={terms} />
          <IconButton
            icon={Tags}
            label="Ontology mode"
            aria-pressed={isOn}
            onClick={() => setOntology(catalog, { isOn: !isOn })}
          />
        </>
      )}
      {pane === 'text' && (
        <Select
          label="Language"
          value={language}
          options={[
            ...languages.map((each) => [each, LANGUAGE_NAMES[each]] as const),
            ...(hasForm ? [['form', 'The form as a file'] as const] : []),
          ]}
          onChange={(textLanguage) => showSide({ textLanguage })}
        />
      )}
      {pane === 'text' && language !== 'form' ? null : pane === 'source' ? (
        file && (
          <IconButton
            icon={Download}
            label={`Save a copy of ${fileName}`}
            onClick={() => void savedCopy(file).then((copy) => download(fileName, copy))}
          />
        )
      ) : (
        <>
          <IconButton icon={Eraser} label="Clear the form" onClick={() => clearForm()} />
          <IconButton
            icon={Download}
            label="Save the form"
            onClick={() => download('form.json', exportedForm(catalog))}
          />
        </>
      )}
    </TabbedPane>
  );
}
