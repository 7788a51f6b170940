import { Command, InvalidArgumentError } from 'commander'
import { type DialectName, dialectName } from './common/dialect.ts'
import { startSandbox, type SandboxOptions } from './server.ts'

const PARENT_CHECK_MS = 500

function upTo(limit: number) {
  return (text: string) => {
    if (/^\d+$/.test(text) && Number(text) <= limit) return Number(text)
    throw new InvalidArgumentError(`Give a whole number from 0 to ${limit}.`)
  }
}

function toDialect(text: string): DialectName {
  const dialect = dialectName.safeParse(/^\d+$/.test(text) ? Number(text) : text)
  if (dialect.success) return dialect.data
  throw new InvalidArgumentError('Give usual, documented, or a whole number as a seed.')
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return error instanceof Error && 'code' in error && error.code === 'EPERM'
  }
}

const { parentPid, ...options } = new Command('sandbox')
  .description('Local stand-ins for the services and chains. Prints its manifest as one JSON line.')
  .option('--screens <count>', 'screens in the VERSE workspace', upTo(1_000_000))
  .option('--campaigns <count>', 'campaigns in the VERSE workspace', upTo(100_000))
  .option('--clients <count>', 'clients of the VERSE agency', upTo(1000))
  .option('--seed <number>', 'decides the generated data', upTo(2 ** 32 - 1))
  .option('--dialect <name>', 'usual, documented, or a number that seeds a variation', toDialect)
  .option('--still', 'nothing happens unless asked for')
  .option('--latency <ms>', 'wait before each reply of a service', upTo(60_000))
  .option('--parent-pid <pid>', 'exit when this process is gone', upTo(2 ** 31 - 1))
  // Left to guess, commander reads a packaged Electron's arguments from one place earlier.
  .parse(process.argv, { from: 'node' })
  .opts<SandboxOptions & { parentPid?: number }>()

const sandbox = await startSandbox(options)
const stop = () => void sandbox.close().finally(() => process.exit())

for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, stop)
if (parentPid) {
  setInterval(() => {
    if (!isRunning(parentPid)) stop()
  }, PARENT_CHECK_MS)
}
process.stdout.write(`${JSON.stringify(sandbox.manifest)}\n`)
