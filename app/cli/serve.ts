/** Serves the built app, and nothing else, on the loopback address. */
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { POLICY } from './policy';
import { DEFAULT_PORT } from './port';

const HOST = '127.0.0.1';

export async function serveCommand({ port }: { port?: number }): Promise<void> {
  const folder = fileURLToPath(new URL(/* @vite-ignore */ '../app', import.meta.url));
  if (!existsSync(folder)) throw new Error('the app has not been built; run npm run build');

  const setHeaders = (response: ServerResponse) =>
    response.setHeader('Content-Security-Policy', POLICY).setHeader('X-Content-Type-Options', 'nosniff');
  // The folder is listed once, and a request can only name a file from that list.
  const server = createServer(sirv(folder, { etag: true, maxAge: 0, setHeaders }));
  const listen = (on: number) => once(server.listen(on, HOST), 'listening');
  try {
    await listen(port ?? DEFAULT_PORT);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    if (port !== undefined)
      throw new Error(`port ${port} is taken; choose another with --port`, { cause: error });
    await listen(0);
  }
  console.log(`Hedgerow is at http://${HOST}:${(server.address() as AddressInfo).port}/`);
}
