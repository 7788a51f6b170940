import { Command, InvalidArgumentError } from 'commander'
import manifest from '../../package.json' with { type: 'json' }
import { buildPaths } from './hosts/build-paths.ts'
import { DEFAULT_PORT } from './hosts/node/listen.ts'
import { describeMethod, listMethods } from './hosts/node/reference.ts'
import { runInTerminal, type TerminalOptions } from './hosts/node/terminal.ts'
import { defaultProfileDir } from './hosts/profile-dir.ts'

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text)
  throw new InvalidArgumentError('Give a whole number from 0 to 65535.')
}

const program = new Command('placard').description(manifest.description).version(manifest.version)

program
  .command('serve')
  .description('Run the console and its scripting surface on a loopback port.')
  .option('--profile <dir>', 'the folder that holds the data', defaultProfileDir())
  .option('--port <number>', `0 takes a free one (default: ${DEFAULT_PORT} if free)`, parsePort)
  .option('--sandbox', 'show a throwaway profile connected to local stand-ins')
  .option('--json', 'when ready, print one line: {"url", "token", "ingress"}')
  .option('--open', 'when ready, open the console in the browser')
  .action((options: TerminalOptions) => runInTerminal(options, buildPaths(import.meta.dirname)))

program
  .command('methods')
  .description('List the methods that scripts can call, or give one’s schemas.')
  .argument('[name]', 'a method, such as screens.list')
  .action((name?: string) => {
    const text = name === undefined ? listMethods() : describeMethod(name)
    if (!text) program.error(`There is no method “${name}”. \`placard methods\` lists them.`)
    process.stdout.write(`${text}\n`)
  })

await program.parseAsync()
