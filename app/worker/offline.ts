/**
 * The service worker. It keeps a copy of every file of the app, and gives that when the host cannot. The host is asked
 * first, so that a new release shows at once.
 */

/** The build puts it before this script. */
declare const RELEASE: { readonly hash: string; readonly files: readonly string[] };

interface ServiceEvent {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

declare const self: {
  readonly registration: { readonly scope: string };
  readonly clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: 'install' | 'activate' | 'fetch', listener: (event: ServiceEvent) => void): void;
};

const { scope } = self.registration;
const prefix = `hedgerow ${scope} `;
const cacheName = prefix + RELEASE.hash;

async function install(): Promise<void> {
  const cache = await caches.open(cacheName);
  const urls = RELEASE.files.map((file) => (file === 'index.html' ? scope : scope + file));
  await cache.addAll(urls.map((url) => new Request(url, { cache: 'no-cache' })));
  await self.skipWaiting();
}

/** The release before this one stays, since a tab that is open may yet ask for its parts. */
async function activate(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function answer(request: Request): Promise<Response> {
  const fresh = await fetch(request).catch(() => Response.error());
  if (fresh.ok || fresh.type === 'opaqueredirect') return fresh;
  const url = request.url.replace(/(index\.html)?([?#].*)?$/, '');
  const kept = await caches.match(url, { cacheName, ignoreVary: true });
  return kept ?? (await caches.match(url, { ignoreVary: true })) ?? fresh;
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(activate()));
self.addEventListener('fetch', (event) => {
  if (event.request.method === 'GET' && event.request.url.startsWith(scope))
    event.respondWith(answer(event.request));
});

export {};
