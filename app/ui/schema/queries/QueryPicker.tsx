import { readBack } from '../../../engine/query/form/read-back';
import { namedQueryOf, pickedQuery, setPick, useQuestions } from '../../../state/schema/questions';
import type { PickName } from '../../../state/schema/questions';
import type { Catalog } from '../../../state/workspace';
import { Select } from '../../kit/controls';
import { TextBox } from '../../kit/TextBox';
import { useReply } from '../../kit/use-reply';

interface PickerProps {
  readonly catalog: Catalog;
  readonly name: PickName;
  readonly label: string;
  readonly placeholder: string;
}

export function QueryPicker({ catalog, name, label, placeholder }: PickerProps) {
  const pick = useQuestions((questions) => questions[name]);
  const named = namedQueryOf(catalog, pick);
  const query = pickedQuery(catalog, pick);
  const problem = useReply(
    (service) => (named || !query ? undefined : service.sources.check(query)),
    [named, pick],
  );
  return (
    <div className="query-picker">
      <Select
        label={label}
        className="quantifier"
        value={named?.id ?? 'xpath'}
        face={`${label}: ${named?.name ?? 'an XPath'}`}
        options={[
          ...catalog.queries.map(({ id, name: title }) => [id, title] as const),
          ['xpath', 'An XPath'],
        ]}
        onChange={(source) => setPick(name, { source })}
      />
      {named && query ? (
        <p className="muted">
          {query.language === 'form' ? readBack(query.form) : <code>{query.text}</code>}
        </p>
      ) : (
        <TextBox
          label={`${label} as XPath`}
          value={pick.xpath}
          {...{ placeholder, problem }}
          onChange={(xpath) => setPick(name, { xpath })}
        />
      )}
    </div>
  );
}
