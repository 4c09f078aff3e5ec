import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{kernel,extensions,tests}/**/*.test.ts'],
    setupFiles: ['tests/support/setup.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
