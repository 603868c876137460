import { defineConfig } from 'vitest/config';
import { kernel } from './vite.kernel.js';

export default defineConfig({
  base: './',
  plugins: [kernel()],
  worker: { format: 'es', plugins: () => [kernel()] },
  test: { dir: 'app', testTimeout: 60_000 },
});
