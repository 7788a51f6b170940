import { buildPaths } from './hosts/build-paths.ts'
import { runProgram } from './hosts/cli/program.ts'

function interruption(): AbortSignal {
  const interrupted = new AbortController()
  // `disconnect` is the launcher dying. A second signal of a kind ends the process at once.
  for (const event of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect']) {
    process.once(event, () => interrupted.abort())
  }
  return interrupted.signal
}

/** On some systems, exiting drops what a pipe has not yet taken. */
const drained = (stream: NodeJS.WriteStream) => new Promise((done) => stream.write('', done))

async function main() {
  const { stdin, stdout, stderr } = process
  // A reader that has gone, as `head` does, must not cut a payment short.
  for (const stream of [stdout, stderr]) stream.on('error', () => {})
  const terminal = { stdin, stdout, stderr, interruption }
  const code = await runProgram(process.argv.slice(2), terminal, buildPaths(import.meta.dirname))
  await Promise.all([drained(stdout), drained(stderr)])
  process.exit(code)
}

// Not awaited: a chunk that is loaded later may import this module.
void main()
