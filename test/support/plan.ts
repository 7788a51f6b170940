// Which project each test file is in, and which files start first. Both follow from what a file
// imports, so a new test needs no entry anywhere.
import { existsSync, globSync, readFileSync, statSync } from 'node:fs'
import { dirname, join, matchesGlob, relative } from 'node:path'
import { BaseSequencer, type TestSpecification } from 'vitest/node'
import { usesFullScrypt } from './full-scrypt.ts'

const ROOT = join(import.meta.dirname, '..', '..')
const IMPORT = /^(?:import|export) (?!type )(?:[^'=]*? from )?'([^']+)'|\bimport\('([^']+)'\)/gm

/** What a test imports to start the sandbox, another process or a browser. */
const HEAVY = ['src/sandbox/server.ts', 'node:child_process', 'playwright-core']

/** Each takes many times as long as its size suggests. */
const LONGEST = ['test/views/accessibility.test.ts', 'test/*/week.test.ts', 'test/desktop/*']
const isLong = (file: string) => LONGEST.some((pattern) => matchesGlob(file, pattern))

/** The packages and files that a test imports, itself or through the tests' and scripts' helpers. */
export function importsOf(file: string): Set<string> {
  const found = new Set([file])
  for (const each of found) {
    if (!/^(test|scripts)\/.*\.[jt]s$/.test(each) || !existsSync(join(ROOT, each))) continue
    for (const [, eager, lazy] of readFileSync(join(ROOT, each), 'utf8').matchAll(IMPORT)) {
      const name = eager ?? lazy ?? ''
      found.add(name.startsWith('.') ? withSlashes(join(dirname(each), name)) : name)
    }
  }
  return found
}

const withSlashes = (path: string) => path.replaceAll('\\', '/')

/** A unit test is quick, and runs in its own process alone: it needs no build or system package. */
export function isUnitTest(file: string): boolean {
  const imports = importsOf(file)
  return !isLong(file) && !usesFullScrypt(file) && !HEAVY.some((name) => imports.has(name))
}

export const findTests = (pattern: string) => globSync(pattern, { cwd: ROOT }).map(withSlashes)

function weightOf({ moduleId }: TestSpecification) {
  const file = withSlashes(relative(ROOT, moduleId))
  if (isLong(file)) return Number.MAX_SAFE_INTEGER
  return statSync(moduleId).size * (importsOf(file).has('playwright-core') ? 100 : 1)
}

/**
 * Within each project, starts the long files first, so that a run does not end with one of them
 * and an idle core. Vitest's own order needs the times of an earlier run, which a fresh clone lacks.
 */
export class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const projects = this.ctx.projects.map(({ name }) => name)
    return files
      .map((file) => ({ file, rank: projects.indexOf(file.project.name), weight: weightOf(file) }))
      .toSorted((a, b) => a.rank - b.rank || b.weight - a.weight)
      .map(({ file }) => file)
  }
}
