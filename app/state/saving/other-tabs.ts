/** Each tab holds a Web Lock that names its active catalog. The browser lets go of it however the tab ends. */
import { WRITER } from './keys';

const PREFIX = 'hedgerow-catalog';

/** Pages that are served without TLS from another machine have no locks. */
const locks = (): LockManager | undefined => navigator.locks;

let release: (() => void) | undefined;

export function announceCatalog(key: string): void {
  release?.();
  const held = new Promise<void>((resolve) => (release = resolve));
  locks()
    ?.request(`${PREFIX} ${WRITER} ${key}`, () => held)
    .catch(() => undefined);
}

export async function catalogsOpenElsewhere(): Promise<Set<string>> {
  const snapshot = await locks()
    ?.query()
    .catch(() => undefined);
  return new Set(
    snapshot?.held?.flatMap(({ name = '' }) => {
      const [prefix, writer, key] = name.split(' ');
      return prefix === PREFIX && writer !== WRITER ? key : [];
    }),
  );
}
