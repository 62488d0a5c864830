import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: [
      '{packages,apps}/*/src/**/*.test.ts',
      '{samples,validation}/src/**/*.test.ts',
      'scripts/**/*.test.js',
    ],
    coverage: {
      provider: 'custom',
      customProviderModule: 'scripts/built-coverage.js',
      include: ['packages/*/src/**/*.ts'],
      exclude: ['**/*.{test,fixture,generated,d}.ts'],
      reporter: ['json', 'html'],
      reportsDirectory: 'out/coverage/node',
      reportOnFailure: true,
    },
    // By default one core is left idle, which on two is half.
    maxWorkers: '100%',
    // A limit against hangs, not a measure of speed: that is the benchmarks' job.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Built packages load natively, as users load them. Vite's module runner would slow hot loops.
    server: { deps: { external: [/\/dist\//] } },
  },
});
