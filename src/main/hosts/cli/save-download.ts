import { existsSync, statSync } from 'node:fs'
import { basename, join, parse, resolve } from 'node:path'
import { pipeline } from 'node:stream/promises'
import type { Download } from '../../../shared/contract/files.ts'
import { PlacardError } from '../../../shared/errors.ts'
import { writeWhole } from '../../files/disk.ts'
import { systemCode } from '../../system-code.ts'
import { EXIT } from './exit-codes.ts'
import { printableLines } from './screen.ts'
import type { Session } from './session.ts'

/** `output` is a file to replace, a folder to add to, or `-` for standard output. */
export async function saveDownload(session: Session, offer: Download, output = '.') {
  const { name, path, warnings } = offer
  if (warnings) session.screen.note('This file may be incomplete.', ...warnings)
  if (output === '-') return print(session, { name, path })
  const isFolder = statSync(output, { throwIfNoEntry: false })?.isDirectory()
  if (!isFolder && /[/\\]$/.test(output)) {
    throw new PlacardError('invalid_input', `There is no folder ${output}. Create it first.`)
  }
  const file = resolve(isFolder ? unusedName(output, basename(name)) : output)
  await writeWhole(file, untilAborted(session, path))
  session.screen.result({ file, bytes: statSync(file).size, warnings }, [`Saved ${file}`])
  return EXIT.ok
}

async function* untilAborted({ download, signal }: Session, path: string) {
  for await (const chunk of download(path)) {
    signal.throwIfAborted()
    yield typeof chunk === 'string' ? Buffer.from(chunk) : chunk
  }
}

function unusedName(folder: string, name: string): string {
  const { name: stem, ext } = parse(name)
  for (let copy = 1; ; copy++) {
    const file = join(folder, copy === 1 ? name : `${stem} (${copy})${ext}`)
    if (!existsSync(file)) return file
  }
}

/** A pipe often ends at a terminal, so only a file gets the exact bytes. */
async function print(session: Session, { name, path }: Download) {
  if (!/\.(csv|json|txt)$/.test(name)) {
    throw new PlacardError(
      'invalid_input',
      `${name} is not text. Give --output a file or a folder.`,
    )
  }
  async function* text() {
    const decoder = new TextDecoder()
    let rest = ''
    for await (const chunk of untilAborted(session, path)) {
      const read = rest + decoder.decode(chunk, { stream: true })
      // A carriage return passes only before a line feed, which may be in the next chunk.
      rest = read.endsWith('\r') ? '\r' : ''
      yield printableLines(read.slice(0, read.length - rest.length))
    }
  }
  await pipeline(text, session.terminal.stdout, { end: false }).catch((error: unknown) => {
    // The reader has had enough, as `head` does.
    if (systemCode(error) !== 'EPIPE') throw error
  })
  return EXIT.ok
}
