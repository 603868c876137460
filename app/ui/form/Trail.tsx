import { ChevronRight } from 'lucide-react';
import { Fragment } from 'react';
import { openQuery } from '../../state/form/named-queries';
import { trailTo } from '../../state/sources/iterating';
import { useWorkspace, type Catalog } from '../../state/workspace';
import { Link } from '../kit/controls';

/** The way back from results that are queried again. */
export function Trail({ catalog }: { readonly catalog: Catalog }) {
  const trail = trailTo(
    catalog,
    useWorkspace(({ catalogs }) => catalogs),
  );
  if (trail.length === 0) return null;
  return (
    <nav className="hint trail" aria-label="Trail">
      <span className="muted">Results of</span>
      {trail.map(({ catalog: { id, name, queryId }, query }) => (
        <Fragment key={id}>
          <Link onClick={() => void openQuery(id, query?.id ?? queryId)}>
            {name}
            {query && `: ${query.name}`}
          </Link>
          <ChevronRight className="muted" aria-hidden />
        </Fragment>
      ))}
      <span aria-current="step">{catalog.name}</span>
    </nav>
  );
}
