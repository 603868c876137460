import { availableParallelism } from 'node:os';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';
import { kernel } from './vite.kernel.js';
import { site } from './vite.site.js';

/** What runs in Node is bundled with its dependencies, so that the installed package needs none. */
const NODE_BUILDS: Record<string, { outDir: string; input: Record<string, string> }> = {
  node: {
    outDir: 'dist/node',
    input: {
      cli: 'app/cli/main.ts',
      index: 'app/engine/index.ts',
      'stream-thread': 'app/cli/stream/thread.ts',
    },
  },
  bench: { outDir: 'dist/bench', input: { bench: 'bench/main.ts' } },
};

// Compiling the kernel takes most of a build, and that is no cause for a warning.
const checks = { bundlerTimings: false };
// V8 folds a `const` of a module into hot loops, but not the `var` that the bundler would make of it.
const output = { topLevelVar: false };
const license = { fileName: 'licences.md' };

export default defineConfig(({ mode }) => {
  const node = NODE_BUILDS[mode];
  return {
    base: './',
    plugins: [react(), kernel(), !node && site()],
    worker: { format: 'es', plugins: () => [kernel()], rolldownOptions: { checks, output } },
    // The CommonJS build of jsonc-parser loads its parts in a way that no bundler can follow.
    ssr: node && {
      noExternal: true,
      external: [
        'libxml2-wasm',
        '@playwright/test',
        '@sparticuz/chromium',
        'vite',
        'assemblyscript',
        'prettier',
      ],
      resolve: { mainFields: ['module', 'main'] },
    },
    build: node
      ? {
          ssr: true,
          target: 'node20',
          copyPublicDir: false,
          license,
          outDir: node.outDir,
          // Any chunk may look for the app, or for a thread's script, from where it lies.
          assetsDir: '',
          rolldownOptions: { input: node.input, checks, output },
        }
      : {
          outDir: 'dist/app',
          license,
          cssCodeSplit: false,
          assetsInlineLimit: 0,
          chunkSizeWarningLimit: 4000,
          rolldownOptions: { checks, output },
        },
    // The dev server would only find a worker's dependencies when it starts, and then reload the page.
    optimizeDeps: { entries: ['index.html', 'app/**/*.worker.ts'] },
    test: { dir: 'app', testTimeout: 240_000, maxWorkers: Math.max(2, availableParallelism() - 1) },
  };
});
