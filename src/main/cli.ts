import { systemClock } from './clock.ts'
import { buildPaths } from './hosts/build-paths.ts'
import { listenForInterruption } from './hosts/cli/interruption.ts'
import { runProgram } from './hosts/cli/program.ts'

/** On some systems, exiting drops what a pipe has not yet taken. */
const drained = (stream: NodeJS.WriteStream) => new Promise((done) => stream.write('', done))

async function main() {
  const { stdin, stdout, stderr } = process
  // A reader that has gone, as `head` does, must not cut a payment short.
  for (const stream of [stdout, stderr]) stream.on('error', () => {})
  const interruption = () => listenForInterruption(process, systemClock)
  const terminal = { stdin, stdout, stderr, interruption }
  const code = await runProgram(process.argv.slice(2), terminal, buildPaths(import.meta.dirname))
  await Promise.all([drained(stdout), drained(stderr)])
  process.exit(code)
}

// Not awaited: a chunk that is loaded later may import this module.
void main()
