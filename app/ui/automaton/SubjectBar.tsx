import type { ReactNode } from 'react';
import type { ProjectionChoice } from '../../engine/automata/compile/compile';
import { readBack } from '../../engine/query/form/read-back';
import { useInspector } from '../../state/automaton/inspector';
import { openQuery } from '../../state/form/named-queries';
import { setRunOptions, useResults } from '../../state/results/results';
import { activeOf, activeQueryOf, queryOf, useWorkspace } from '../../state/workspace';
import { isAutomatonTooLarge } from '../../worker/faults';
import { Link, Select } from '../kit/controls';
import { SampleHint } from '../stream/SampleHint';

const BUILT_IN_FULL: readonly (readonly [ProjectionChoice, string])[] = [
  ['congruence', 'Congruence projection'],
  ['safe-no-change', 'Safe-no-change projection'],
  ['none', 'No projection'],
];

/** Two queries are compared by going back and forth between them. */
function QuerySelect() {
  const catalog = useWorkspace(activeOf);
  if (!catalog || catalog.queries.length < 2) return null;
  return (
    <Select
      label="Query to inspect"
      value={catalog.queryId}
      options={catalog.queries.map(({ id, name }) => [id, name])}
      onChange={(id) => void openQuery(catalog.id, id)}
    />
  );
}

function QueryOptions() {
  const options = useResults((results) => results.options);
  const chosen = useResults(({ run }) => run?.stats.projection);
  const isJson = useResults(({ run }) => run?.isJson);
  const ran = useResults(({ run }) => run?.stats.engine);
  const open = useWorkspace(activeQueryOf);
  const query = open && queryOf(open);
  const text = query?.language === 'form' ? readBack(query.form, isJson ? 'record' : undefined) : query?.text;
  return (
    <>
      <QuerySelect />
      <span className="clip muted" title={text}>
        {text}
      </span>
      <span className="spacer" />
      <Select
        label="Engine"
        value={options.engine}
        face={
          options.engine === 'auto' ? `Engine: ${ran === 'datalog' ? 'Datalog' : 'automaton'}` : undefined
        }
        options={[
          ['auto', 'The engine that suits the query'],
          ['automaton', 'Always an automaton'],
          ['datalog', 'Always Datalog'],
        ]}
        onChange={(engine) => setRunOptions({ ...options, engine })}
      />
      {ran !== 'datalog' && (
        <Select
          label="Projection"
          value={options.projection}
          face={options.projection === 'auto' ? `Automatic: ${chosen}` : undefined}
          options={[['auto', 'Automatic'], ['demand', 'Demand projection'], ...BUILT_IN_FULL]}
          onChange={(projection) => setRunOptions({ ...options, projection })}
        />
      )}
      {ran !== 'datalog' && options.projection !== 'none' && (
        <Select
          label="What projection may assume"
          value={options.schema}
          options={[
            ['observed', 'Name pairs of the documents'],
            ['dtd', 'Name pairs of the DTD'],
            ['none', 'No name pairs'],
          ]}
          onChange={(schema) => setRunOptions({ ...options, schema })}
        />
      )}
    </>
  );
}

export function SubjectBar({ children }: { readonly children?: ReactNode }) {
  const kind = useInspector((settings) => settings.kind);
  const projection = useInspector((settings) => settings.projection);
  const status = useResults((results) => results.status);
  const isDatalog = useResults(({ run }) => run?.stats.engine === 'datalog');
  const fault = useResults((results) => results.fault);
  const options = useResults((results) => results.options);
  return (
    <>
      <div className="bar">
        <Select
          label="What to inspect"
          className="quantifier"
          value={kind}
          options={[
            ['query', 'The current query'],
            ['expression', 'A nested regular expression'],
            ['rules', 'An automaton of my own'],
          ]}
          onChange={(chosen) => useInspector.setState({ kind: chosen })}
        />
        {kind === 'query' ? (
          <QueryOptions />
        ) : (
          <>
            <span className="spacer" />
            <Select
              label="Projection"
              value={projection}
              options={BUILT_IN_FULL}
              onChange={(chosen) => useInspector.setState({ projection: chosen })}
            />
          </>
        )}
        {children}
      </div>
      {kind === 'query' && (
        <SampleHint>{`The stream builds its own automaton. This ${isDatalog ? 'program' : 'one'} and its run are`}</SampleHint>
      )}
      {kind === 'query' && status === 'failed' && fault && (
        <p className="hint danger" role="alert">
          {fault.message}.{' '}
          {isAutomatonTooLarge(fault) && options.projection !== 'demand' && (
            <Link onClick={() => setRunOptions({ ...options, projection: 'demand' })}>
              Build it on the fly instead
            </Link>
          )}
        </p>
      )}
    </>
  );
}
