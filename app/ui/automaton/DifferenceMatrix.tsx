import type { Inspector } from '../../worker/inspector/inspector';

type Matrix = NonNullable<NonNullable<ReturnType<Inspector['stateDetail']>>['matrix']>;

export function DifferenceMatrix({ id, states, reachable, differs, omitted }: Matrix) {
  const shade = (...pair: number[]) =>
    pair.every((state) => reachable.includes(state)) ? 'reachable' : undefined;
  return (
    <div>
      <h3 className="caption">Difference relation D{id}</h3>
      <table className="matrix">
        <tbody>
          <tr>
            <td />
            {states.map((state) => (
              <th key={state} scope="col" className={shade(state)}>
                {state}
              </th>
            ))}
          </tr>
          {states.map((state, row) => (
            <tr key={state}>
              <th scope="row" className={shade(state)}>
                {state}
              </th>
              {states.map((other, column) => (
                <td key={other} className={shade(state, other)}>
                  {differs[row][column] && '●'}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <p className="muted">
        A dot joins two states of the minimal automaton that lead to different verdicts here. The shaded ones
        can still be reached; the run can jump only if no dot lies among them.{' '}
        {omitted > 0 && `${omitted} more are left out.`}
      </p>
    </div>
  );
}
