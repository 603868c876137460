import { outline } from './shapes';

const RING = { width: 15, height: 15 };

function StateKey({
  kind,
  isFinal,
  children,
}: {
  readonly kind: string;
  readonly isFinal?: boolean;
  readonly children: string;
}) {
  const shape = { isProjection: kind === 'projection' };
  return (
    <li>
      <svg className="drawing" viewBox="-11 -11 22 22" width={22} height={22} aria-hidden>
        <g className={`state ${kind}`}>
          {isFinal && <path className="ring" d={outline(shape, RING, 2.5)} />}
          <path className="body" d={outline(shape, RING)} />
        </g>
      </svg>
      {children}
    </li>
  );
}

function RuleKey({ kind, children }: { readonly kind: string; readonly children: string }) {
  return (
    <li>
      <svg className="drawing" width={30} height={12} aria-hidden>
        <g className={`rule ${kind}`}>
          <path d="M1 6h27" />
        </g>
      </svg>
      {children}
    </li>
  );
}

export function Legend() {
  return (
    <ul className="foot legend" aria-label="Legend">
      <StateKey kind="">state</StateKey>
      <StateKey kind="projection">
        projection: the run jumps; with no words, a node that is not needed
      </StateKey>
      <StateKey kind="" isFinal>
        final
      </StateKey>
      <li>✓ selecting</li>
      <li>✗ rejecting</li>
      <RuleKey kind="entry">start, or ⟨⟩ tree-initial</RuleKey>
      <RuleKey kind="letter">letter: a name, a test’s outcome, or x</RuleKey>
      <RuleKey kind="opening">opening: into a child</RuleKey>
      <RuleKey kind="apply">@n apply: that child ended in state n</RuleKey>
    </ul>
  );
}
