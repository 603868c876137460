/** The input from start to end, orange where the run jumped. Each cell is the share of its stretch that was skipped. */
export function SkipMap({ cells }: { readonly cells: readonly number[] }) {
  return (
    <svg className="skip-map" role="img" viewBox={`0 0 ${cells.length} 1`} preserveAspectRatio="none">
      <title>The input from start to end; orange parts were jumped over</title>
      <path d={cells.map((skipped, cell) => `M${cell} 0h1v${skipped.toFixed(2)}h-1z`).join('')} />
    </svg>
  );
}
