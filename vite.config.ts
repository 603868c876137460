import { defineConfig } from 'vitest/config';

export default defineConfig({
  base: './',
  worker: { format: 'es' },
  test: { dir: 'app', testTimeout: 60_000 },
});
