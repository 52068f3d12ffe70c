import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  test: {
    // Installing the package needs the registry and a git checkout, so it is a run of its own.
    include: mode === 'install' ? ['test/*.install.ts'] : ['test/**/*.test.ts', 'examples/vitest/*.test.ts'],
    maxWorkers: '100%',
    // Many tests start real programs, on machines that may be busy.
    testTimeout: process.env.FUZZ || mode === 'install' ? 0 : 120_000,
  },
}));
