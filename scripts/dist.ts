// `npm run dist`: builds this system's installers. See docs/reference/installers.md.
import { parseArgs } from 'node:util'
import { buildInstallers } from './packaging/build-installers.ts'
import { build, buildIsStale } from './prepare.js'
import { fail } from './run.js'

const USAGE = 'Usage: npm run dist -- [--linux | --mac | --win] [TARGET…]'

function readArguments() {
  const flag = { type: 'boolean' } as const
  try {
    return parseArgs({ options: { linux: flag, mac: flag, win: flag }, allowPositionals: true })
  } catch (error) {
    return fail(`${error instanceof Error ? error.message : String(error)}\n${USAGE}`)
  }
}

const { values, positionals: targets } = readArguments()
const system = { linux: 'linux', darwin: 'mac', win32: 'win' }[String(process.platform)]
const foreign = Object.keys(values).find((each) => each !== system)
if (foreign) {
  fail(`--${foreign} must be built on that system: npm installs only this one’s anvil and LiteSVM.`)
}

if (buildIsStale()) await build()
try {
  for (const file of await buildInstallers(targets)) console.log(`Wrote ${file}`)
} catch (error) {
  fail(`No installer was made. ${error instanceof Error ? error.message : String(error)}`)
}
