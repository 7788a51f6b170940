// `npm test`. It runs before anything is installed, so it needs only Node 20 and no packages.
import { build, buildIsStale, ensurePackages } from './prepare.js'
import { runTool } from './run.js'
import { ensureSystemPackages } from './system-packages.js'

await ensurePackages()
await ensureSystemPackages()
if (buildIsStale()) await build()
process.exitCode = (await runTool('vitest/vitest.mjs', ['run', ...process.argv.slice(2)])) ? 0 : 1
