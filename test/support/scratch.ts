import { existsSync, mkdtempSync, readFileSync, statfsSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const MEMORY = '/dev/shm'
const ENOUGH_BYTES = 2 ** 30

/** Some tests write programs into their folders, and containers keep this mount small. */
function isMemoryUsable() {
  if (process.platform !== 'linux' || !existsSync(MEMORY)) return false
  const mount = readFileSync('/proc/mounts', 'utf8')
    .match(/^\S+ \/dev\/shm tmpfs rw\S*/gm)
    ?.at(-1)
  const { bavail, bsize } = statfsSync(MEMORY)
  return mount !== undefined && !mount.includes('noexec') && bavail * bsize > ENOUGH_BYTES
}

/** In memory where possible: a profile flushes many of its writes, and a disk makes each wait. */
const SCRATCH = isMemoryUsable() ? MEMORY : tmpdir()

export const scratchFolder = () => mkdtempSync(join(SCRATCH, 'placard-test-'))
