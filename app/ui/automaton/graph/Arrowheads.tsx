/** The arrowheads that every drawing on the page refers to. */
export function Arrowheads() {
  return (
    <svg className="arrowheads" aria-hidden>
      {['letter', 'apply', 'opening'].map((kind) => (
        <marker
          key={kind}
          id={`arrow-${kind}`}
          className={kind}
          viewBox="-1 -1 12 12"
          refX="9"
          refY="5"
          markerWidth="10"
          markerHeight="10"
          markerUnits="userSpaceOnUse"
          orient="auto"
        >
          <path d={kind === 'opening' ? 'M2 1 9 5 2 9' : 'M0 1 10 5 0 9Z'} />
        </marker>
      ))}
    </svg>
  );
}
