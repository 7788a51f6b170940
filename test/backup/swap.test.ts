import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { finishSwap, STAGED, swapIn } from '../../src/main/backup/swap.ts'
import { scratchFolder } from '../support/console.ts'
import { filesIn } from './machine.ts'

const power = vi.hoisted(() => ({ renamesLeft: Infinity }))
vi.mock(import('node:fs/promises'), async (original) => {
  const real = await original()
  const rename: typeof real.rename = (from, to) =>
    power.renamesLeft-- > 0 ? real.rename(from, to) : Promise.reject(new Error('Power cut'))
  return { ...real, rename }
})

const OLD = {
  'placard.db': 'a',
  'placard.db-wal': 'b',
  'vault.json': 'c',
  'vault.last-good.json': 'd',
}
const NEW = { 'placard.db': 'e', 'vault.json': 'f', 'config.json': 'g' }
const LOCK = { 'placard.lock': '' }
const RENAMES = 9

function put(folder: string, files: Record<string, string>) {
  mkdirSync(folder, { recursive: true })
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text)
}

test.each(Array.from({ length: RENAMES }, (_, count) => count))(
  'a crash after %i renames leaves the old profile or the new, whole, at the next start',
  async (count) => {
    const profileDir = scratchFolder()
    put(profileDir, { ...OLD, ...LOCK })
    put(join(profileDir, STAGED), NEW)
    power.renamesLeft = count
    await expect(swapIn(profileDir, 0)).rejects.toThrow('Power cut')
    power.renamesLeft = 1
    await finishSwap(profileDir).catch(() => {})
    power.renamesLeft = Infinity
    await finishSwap(profileDir)

    const aside = join(profileDir, 'before-restore-1970-01-01T000000Z')
    expect(filesIn(profileDir)).toEqual({ ...(count === 0 ? OLD : NEW), ...LOCK })
    expect(filesIn(aside)).toEqual(count === 0 ? {} : OLD)
    expect(readdirSync(profileDir).filter((name) => name.startsWith('restore.'))).toEqual([])
    rmSync(profileDir, { recursive: true })
  },
)
