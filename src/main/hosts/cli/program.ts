import { resolve } from 'node:path'
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander'
import manifest from '../../../../package.json' with { type: 'json' }
import { type ErrorBody, PlacardError } from '../../../shared/errors.ts'
import type { BuildPaths } from '../build-paths.ts'
import { DEFAULT_PORT } from '../node/listen.ts'
import { describeMethod, listMethods, summariseMethods } from '../node/reference.ts'
import type { TerminalOptions } from '../node/terminal.ts'
import { defaultProfileDir } from '../profile-dir.ts'
import { explainStartupFailure } from '../startup-failure.ts'
import { type RestoreOptions, runBackup, runRestore } from './backup.ts'
import { type CallOptions, DEFAULT_WAIT_SECONDS, runCall } from './call.ts'
import { type DoctorOptions, runDoctor } from './doctor.ts'
import { EXIT, EXIT_HELP, exitCodeOf } from './exit-codes.ts'
import { type ExportOptions, runExport } from './export.ts'
import { createScreen, printableLines, type Terminal } from './screen.ts'
import type { CommonOptions, Context } from './session.ts'
import { runStatus } from './status.ts'

const wholeNumber = (most: number) => (text: string) => {
  if (/^\d+$/.test(text) && Number(text) <= most) return Number(text)
  throw new InvalidArgumentError(`Give a whole number from 0 to ${most}.`)
}
const collect = (each: string, earlier: string[] = []) => [...earlier, each]

const PROFILE = ['--profile <dir>', 'the folder that holds the data'] as const
const SANDBOX = ['--sandbox', 'show a throwaway profile connected to local stand-ins'] as const
const ADDRESS = ['--json', 'when ready, print one line: {"url", "token", "ingress"}'] as const
const PASSPHRASE = [
  '--passphrase-file <file>',
  'read the passphrase here; - is standard input',
] as const
const OUTPUT = ['-o, --output <path>', 'a file, a folder, or - for standard output'] as const

/** Runs a command line, and resolves with its exit code. */
export async function runProgram(args: string[], terminal: Terminal, paths: BuildPaths) {
  let exitCode: number = EXIT.ok
  let usageCode: number = EXIT.usage

  async function run(options: CommonOptions, work: (context: Context) => Promise<number>) {
    const screen = createScreen(terminal, options.json ?? false)
    const context = { terminal, screen, profileDir: resolve(options.profile) }
    exitCode = await work(context).catch((error: unknown) => report(context, options, error))
  }

  const program = new Command('placard')
    .description(manifest.description)
    .version(manifest.version)
    .helpCommand(true)
    .addHelpText('after', EXIT_HELP)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => terminal.stdout.write(text),
      writeErr: (text) => terminal.stderr.write(printableLines(text)),
    })
    .hook('preSubcommand', (_program, command) => {
      // `serve` has one code for every start that fails.
      if (command.name() === 'serve') usageCode = EXIT.failed
    })

  const command = (name: string, description: string) =>
    program
      .command(name)
      .description(description)
      .option(...PROFILE, defaultProfileDir())
      .option('--json', 'print the result, or the error, as one line of JSON')

  program
    .command('open', { isDefault: true })
    .description('Open the desktop app, or the console in a browser. This is the default.')
    .option(...PROFILE, defaultProfileDir())
    .option(...SANDBOX)
    .option(...ADDRESS)
    .allowExcessArguments()
    .action(async (options: TerminalOptions, { args: [stray] }: Command) => {
      if (stray) program.error(`There is no command “${stray}”. \`placard --help\` lists them.`)
      await run(options, async (context) =>
        (await import('./open.ts')).runOpen(context, options, paths),
      )
    })

  program
    .command('serve')
    .description('Run the console and its scripting surface on a loopback port.')
    .option(...PROFILE, defaultProfileDir())
    .option(
      '--port <number>',
      `0 takes a free one (default: ${DEFAULT_PORT} if free)`,
      wholeNumber(65_535),
    )
    .option(...SANDBOX)
    .option(...ADDRESS)
    .option('--open', 'when ready, open the console in the browser')
    .addOption(new Option('--instead-of-desktop <reason>').hideHelp())
    .option(...PASSPHRASE)
    .action(async (options: TerminalOptions) =>
      (await import('../node/terminal.ts')).runInTerminal(options, paths),
    )

  command('status', 'Show accounts, screens, alerts, payments and what needs attention.').action(
    (options: CommonOptions) => run(options, runStatus),
  )

  command('call', 'Call a method, and print its result.')
    .argument('<method>', 'such as screens.list; `placard methods` lists them')
    .argument('[json]', 'its input, without secrets; - reads it from standard input')
    .option('--input <file>', 'read the input here; it may hold secrets')
    .option(
      '--secret <field[=file]>',
      'ask for a field, or read it from a file; repeatable',
      collect,
    )
    .option(...PASSPHRASE)
    .option(...OUTPUT)
    .option(
      '--wait <seconds>',
      `how long to follow a payment (default: ${DEFAULT_WAIT_SECONDS})`,
      wholeNumber(86_400),
    )
    .action((name: string, json: string | undefined, options: CallOptions) =>
      run(options, (context) => runCall(context, name, json, options)),
    )

  command('export', 'Save a list, or the ledger, as CSV.')
    .argument('[list]', 'such as ledger or screens; without one, they are named')
    .argument('[json]', 'more filters, as the list’s method takes them')
    .option('--account <id>', 'only this account')
    .option('--search <text>', 'only rows that match')
    .option('--from <start>', 'for the ledger, the first month, like 2026-04')
    .option('--to <end>', 'for the ledger, the last month')
    .option(...OUTPUT)
    .action((list: string | undefined, json: string | undefined, options: ExportOptions) =>
      run(options, (context) => runExport(context, list, json, options)),
    )

  command('backup', 'Save the vault, database and settings as one encrypted file.')
    .argument('[path]', 'a file or a folder (default: this folder)')
    .option(...PASSPHRASE)
    .action((path: string | undefined, options: CommonOptions) =>
      run(options, (context) => runBackup(context, path, options)),
    )

  command('restore', 'Set the profile aside, and put a backup in its place.')
    .argument('<file>', 'the backup')
    .option(...PASSPHRASE)
    .option('--current-passphrase-file <file>', 'this profile’s passphrase, if it is another')
    .action((file: string, options: RestoreOptions) =>
      run(options, (context) => runRestore(context, file, options)),
    )

  command('doctor', 'Check the keychain, database, disk, accounts, RPCs, clock and ingress.')
    .option('--report', 'print each account’s connection report, which has no data of yours')
    .option(...PASSPHRASE)
    .action((options: DoctorOptions) => run(options, (context) => runDoctor(context, options)))

  program
    .command('methods')
    .description('List the methods that scripts can call, or give one’s schemas.')
    .argument('[name]', 'a method, such as screens.list')
    .option('--json', 'list them as one line of JSON')
    .action((name: string | undefined, { json }: { json?: boolean }) => {
      const all = () => (json ? JSON.stringify({ rows: summariseMethods() }) : listMethods())
      const text = name === undefined ? all() : describeMethod(name)
      if (text) return void terminal.stdout.write(`${text}\n`)
      createScreen(terminal, false).note(
        `There is no method “${name}”. \`placard methods\` lists them.`,
      )
      exitCode = EXIT.failed
    })

  try {
    await program.parseAsync(args, { from: 'user' })
    return exitCode
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error
    return error.exitCode === 0 ? EXIT.ok : usageCode
  }
}

function report({ screen, profileDir }: Context, { json }: CommonOptions, cause: unknown): number {
  const stopped = cause instanceof Error && cause.name === 'AbortError'
  const error: ErrorBody =
    cause instanceof PlacardError
      ? cause.toJSON()
      : stopped
        ? { code: 'cancelled', message: 'The command was interrupted.' }
        : { code: 'internal', message: explainStartupFailure(cause, profileDir) }
  if (json) screen.result({ error })
  else {
    const fields = Object.entries(error.fields ?? {}).filter(
      ([, text]) => !error.message.includes(text),
    )
    screen.note(error.message, ...fields.map(([field, text]) => `  ${field}: ${text}`))
    if (error.code === 'vault_locked')
      screen.note('Give the passphrase with --passphrase-file FILE.')
  }
  return exitCodeOf(error.code)
}
