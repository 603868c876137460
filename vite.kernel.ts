/**
 * Compiles AssemblyScript on import: `import wasm from './scan.as.ts?kernel'` gives the module in base64.
 *
 * The bytes are inlined, so tests, the worker and the bundled command line load a kernel in the same way. A
 * kernel's sources are the files of its entry's folder; the result is cached under a hash of them.
 *
 * The decorator `@inline` is written `// @inline`, because TypeScript's tools refuse decorators on functions.
 */
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rename, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';
import type { Plugin } from 'vite';

const QUERY = '?kernel';
const FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort='];

async function compile(entry: string): Promise<Uint8Array> {
  const asc = await import('assemblyscript/asc');
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main(
    [basename(entry), '--baseDir', dirname(entry), '--outFile', 'kernel.wasm', ...FLAGS],
    {
      async readFile(name, folder) {
        const path = resolve(folder, name);
        return existsSync(path) ? (await readFile(path, 'utf8')).replaceAll('// @inline', '@inline') : null;
      },
      writeFile(_name, contents) {
        if (typeof contents !== 'string') binary = contents;
      },
    },
  );
  if (error || !binary) throw new Error(`Cannot compile ${entry}\n${stderr.toString()}`);
  return binary;
}

async function fingerprint(entry: string, sources: readonly string[]): Promise<string> {
  const compiler = createRequire(import.meta.url).resolve('assemblyscript/package.json');
  const hash = createHash('sha256').update([basename(entry), ...FLAGS].join(' '));
  for (const file of [compiler, ...sources]) hash.update(await readFile(file));
  return hash.digest('hex');
}

export function kernel(): Plugin {
  let cacheFolder = '';
  return {
    name: 'hedgerow:kernel',
    enforce: 'pre',
    configResolved(config) {
      cacheFolder = join(config.cacheDir, 'kernels');
    },
    async load(id) {
      if (!id.endsWith(`.as.ts${QUERY}`)) return undefined;
      const entry = id.slice(0, -QUERY.length);
      const names = (await readdir(dirname(entry))).filter((name) => name.endsWith('.ts')).sort();
      const sources = names.map((name) => join(dirname(entry), name));
      for (const source of sources) this.addWatchFile(source);

      const cached = join(cacheFolder, `${await fingerprint(entry, sources)}.wasm`);
      if (!existsSync(cached)) {
        // Renamed into place, so that a build running alongside never reads half a file.
        const draft = `${cached}.${crypto.randomUUID()}`;
        await mkdir(cacheFolder, { recursive: true });
        await writeFile(draft, await compile(entry));
        await rename(draft, cached);
      }
      return `export default '${await readFile(cached, 'base64')}';`;
    },
  };
}
