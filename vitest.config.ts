import { join, matchesGlob } from 'node:path'
import { defineConfig } from 'vitest/config'
import { findTests, isUnitTest, LongestFirst } from './test/support/plan.ts'

/** These replace a module or a global, so each needs a process of its own. */
const ISOLATED = [
  'test/hosts/electron-*.test.ts',
  'test/cli/*.test.ts',
  'test/backup/swap.test.ts',
  'test/views/reread.test.ts',
]

/** These install the deb on this system, so only `npm run try-deb` runs them. */
const INSTALLED = 'test/installed/*.test.ts'

const ELSEWHERE = [...ISOLATED, INSTALLED]
const rest = findTests('test/**/*.test.ts').filter(
  (file) => !ELSEWHERE.some((pattern) => matchesGlob(file, pattern)),
)
const integration = rest.filter((file) => !isUnitTest(file))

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
    sequence: { sequencer: LongestFirst },
    projects: [
      { extends: true, test: { name: 'integration', include: integration, isolate: false } },
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
      {
        extends: true,
        test: {
          name: 'unit',
          // By pattern, so that watch mode picks up a new file.
          include: ['test/**/*.test.ts'],
          exclude: [...ELSEWHERE, ...integration],
          isolate: false,
        },
      },
      {
        extends: true,
        test: { name: 'installed', include: process.env.PLACARD_DEB ? [INSTALLED] : [] },
      },
    ],
  },
})
