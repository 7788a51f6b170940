import { readdirSync, readFileSync } from 'node:fs'
import { join, sep } from 'node:path'

const SRC = join(import.meta.dirname, '../../src')

/** Every source file, by its path under `src`, in order. */
export const sources = readdirSync(SRC, { recursive: true, encoding: 'utf8' })
  .filter((path) => /\.tsx?$/.test(path))
  .map((path) => path.replaceAll(sep, '/'))
  .toSorted()
  .map((path) => ({ path, text: readFileSync(join(SRC, path), 'utf8') }))
