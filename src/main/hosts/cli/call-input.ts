import { PlacardError } from '../../../shared/errors.ts'
import { askSecret, readSecretFile, readText } from './read-input.ts'
import type { Terminal } from './screen.ts'
import { secretFields } from './secret-fields.ts'

export type Fields = Record<string, unknown>

export interface InputSources {
  /** A file of JSON. */
  input?: string
  /** Each is `FIELD`, to be asked for, or `FIELD=FILE`. */
  secret?: string[]
}

const refuse = (message: string) => new PlacardError('invalid_input', message)

/** A method's input, from the JSON argument or a file, with each secret put in its field. */
export async function gatherInput(
  terminal: Terminal,
  method: string,
  argument: string | undefined,
  { input, secret = [] }: InputSources,
): Promise<Fields> {
  if (argument !== undefined && input !== undefined) {
    throw refuse('Give the input as an argument or with --input, not both.')
  }
  const file = argument === '-' ? '-' : input
  const text = file === undefined ? argument : await readText(file, 'the input', terminal.stdin)
  const fields = parseObject(text ?? '')
  if (file === undefined) refuseSecrets(method, fields)

  for (const each of secret) {
    const [, field, source] = /^([a-z][a-z\d]*(?:\.[a-z\d]+)*)(?:=(.+))?$/i.exec(each) ?? []
    if (!field)
      throw refuse('--secret takes FIELD or FIELD=FILE, like credentials.token=token.txt.')
    const value =
      source === undefined
        ? await askSecret(terminal, field, `--secret ${field}=FILE`)
        : await readSecretFile(source, field, terminal.stdin)
    put(fields, field.split('.'), value)
  }
  return fields
}

function parseObject(text: string): Fields {
  try {
    const value: unknown = JSON.parse(text.trim() || '{}')
    if (typeof value === 'object' && value && !Array.isArray(value)) return value as Fields
  } catch {
    // The parser's message quotes the text, which may hold a secret.
  }
  throw refuse(`The input is not a JSON object. Write it like '{"search": "bar"}'.`)
}

function refuseSecrets(method: string, fields: Fields) {
  const [field] = secretFields(method, fields)
  if (!field) return
  const option = field === 'passphrase' ? '--passphrase-file FILE' : `--secret ${field}=FILE`
  throw refuse(
    `Nothing was called: “${field}” is a secret, and arguments show in the process list and the shell’s history. Leave it out and use ${option}, or --secret ${field} to be asked for it, or send the whole input on standard input with -.`,
  )
}

function put(fields: Fields, [name = '', ...rest]: string[], value: string) {
  if (rest.length === 0) return void (fields[name] = value)
  if (!Object.hasOwn(fields, name) || typeof fields[name] !== 'object' || !fields[name]) {
    fields[name] = /^\d+$/.test(rest[0] ?? '') ? [] : {}
  }
  put(fields[name] as Fields, rest, value)
}
