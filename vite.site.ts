/** What the built app needs on any static host: its security policy, and the list of files that its service worker keeps. */
import { createHash } from 'node:crypto';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import type { Plugin } from 'vite';
import { POLICY } from './app/cli/policy.js';

const SERVICE_WORKER = 'offline.js';

export function site(): Plugin {
  return {
    name: 'hedgerow:site',
    apply: 'build',
    transformIndexHtml: () => [
      { tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: POLICY } },
    ],
    buildStart() {
      // A service worker serves only its own folder and below.
      this.emitFile({ type: 'chunk', id: 'app/worker/offline.ts', fileName: SERVICE_WORKER });
    },
    async writeBundle({ dir = '' }) {
      const script = join(dir, SERVICE_WORKER);
      const entries = await readdir(dir, { recursive: true, withFileTypes: true });
      const paths = entries
        .flatMap((entry) => (entry.isFile() ? join(entry.parentPath, entry.name) : []))
        .sort();
      const hash = createHash('sha256');
      for (const path of paths) hash.update(await readFile(path));
      const files = paths.flatMap((path) =>
        path === script ? [] : relative(dir, path).replaceAll(sep, '/'),
      );
      const release = JSON.stringify({ hash: hash.digest('hex').slice(0, 16), files });
      await writeFile(script, `const RELEASE = ${release};\n${await readFile(script, 'utf8')}`);
    },
  };
}
