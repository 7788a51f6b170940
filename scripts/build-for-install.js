// npm's `prepare`: it runs before `npm pack`, and after an install from a checkout or a git URL.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { build, buildIsStale } from './prepare.js'
import { fail, ROOT } from './run.js'

if (existsSync(join(ROOT, 'node_modules', 'electron-vite'))) {
  if (buildIsStale()) await build()
} else if (process.env.npm_command === 'pack') {
  fail('Placard cannot be packed without its build tools. Run `npm ci` first.')
}
