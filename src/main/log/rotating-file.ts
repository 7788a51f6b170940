import {
  appendFileSync,
  closeSync,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  renameSync,
} from 'node:fs'
import { dirname } from 'node:path'

export interface Rotation {
  /** The most that one file holds. */
  bytes: number
  /** How many full files are kept, as `path.1` (the newest) and on. */
  kept: number
}

/** Appends lines within a bound on size. A line that cannot be written is dropped, never held. */
export function openRotatingFile(path: string, { bytes, kept }: Rotation) {
  let file: number | undefined
  let isClosed = false

  function open(): number {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 })
    return openSync(path, 'a', 0o600)
  }

  function release() {
    const held = file
    file = undefined
    if (held !== undefined) closeSync(held)
  }

  function rotate() {
    release()
    for (let age = kept; age > 0; age--) {
      const newer = age > 1 ? `${path}.${age - 1}` : path
      if (existsSync(newer)) renameSync(newer, `${path}.${age}`)
    }
  }

  function append(line: string) {
    const whole = Buffer.from(line)
    const entry =
      whole.length > bytes
        ? Buffer.concat([whole.subarray(0, bytes - 1), Buffer.from('\n')])
        : whole
    file ??= open()
    if (fstatSync(file).size + entry.length > bytes) rotate()
    appendFileSync((file ??= open()), entry)
  }

  function write(line: string) {
    try {
      if (!isClosed) append(line)
    } catch {
      // A log that cannot be written must not take the console down with it.
    }
  }

  write('')
  return {
    write,
    close() {
      isClosed = true
      release()
    },
  }
}
