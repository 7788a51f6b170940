import { join } from 'node:path'
import { defineConfig } from 'vitest/config'

/** These replace a module or a global, so each needs a process of its own. */
const ISOLATED = [
  'test/hosts/electron-*.test.ts',
  'test/cli/*.test.ts',
  'test/backup/swap.test.ts',
  'test/views/reread.test.ts',
]

export default defineConfig({
  test: {
    setupFiles: ['test/support/setup.ts'],
    fsModuleCache: true,
    env: { NODE_COMPILE_CACHE: join(import.meta.dirname, 'node_modules', '.cache', 'compiled') },
    // Most tests start real processes, so these bound a hang; they do not measure speed.
    testTimeout: 90_000,
    hookTimeout: 90_000,
    expect: { poll: { timeout: 30_000, interval: 50 } },
    maxWorkers: 3,
    projects: [
      {
        extends: true,
        test: { name: 'shared', include: ['test/**/*.test.ts'], exclude: ISOLATED, isolate: false },
      },
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
    ],
  },
})
