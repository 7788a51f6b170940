import { join } from 'node:path'

export type BuildPaths = ReturnType<typeof buildPaths>

/** Takes an entry point's folder, because the bundler may move any other module into a chunk. */
export function buildPaths(entryDir: string) {
  const root = join(entryDir, '..', '..')
  return {
    renderer: join(root, 'out', 'renderer'),
    preload: join(root, 'out', 'preload', 'index.cjs'),
    sandbox: join(root, 'out', 'main', 'sandbox.js'),
    resources: join(root, 'resources'),
  }
}
