import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts', 'examples/vitest/*.test.ts'],
    // Many tests start real programs, on machines that may be busy.
    testTimeout: process.env.FUZZ ? 0 : 60_000,
  },
});
