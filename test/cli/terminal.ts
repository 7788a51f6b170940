import { join } from 'node:path'
import { PassThrough, Writable } from 'node:stream'
import { vi } from 'vitest'
import { buildPaths } from '../../src/main/hosts/build-paths.ts'
import { runProgram } from '../../src/main/hosts/cli/program.ts'
import { ROOT } from '../support/console.ts'

interface Typing {
  stdin?: string
  /** With these there is a terminal, and each prompt gets the next. */
  answers?: string[]
  interrupt?: AbortSignal
}

/** Runs a command line in this process. */
export async function placard(args: string[], { stdin = '', answers, interrupt }: Typing = {}) {
  vi.stubEnv('PLACARD_KEYCHAIN', 'off')
  const input = Object.assign(new PassThrough(), { isTTY: answers !== undefined })
  if (!answers) input.end(stdin)
  const seen = { stdout: '', stderr: '' }
  const stream = (name: keyof typeof seen) =>
    new Writable({
      write(chunk, _encoding, done) {
        seen[name] += chunk
        if (String(chunk).startsWith('Enter ') && answers?.length) {
          setImmediate(() => input.write(`${answers.shift()}\r`))
        }
        done()
      },
    })
  const terminal = {
    stdin: input,
    stdout: stream('stdout'),
    stderr: stream('stderr'),
    interruption: () => interrupt ?? new AbortController().signal,
  }
  const code = await runProgram(args, terminal, buildPaths(join(ROOT, 'out', 'main')))
  return { code, ...seen, json: () => JSON.parse(seen.stdout) }
}
