import { createHash, randomBytes } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { CHUNK_BYTES } from '../src/shared/contract/creatives.ts'
import { type Figure, timed } from './figures.ts'
import { type BenchConsole, PASSPHRASE, startConsole, startSandbox } from './processes.ts'

const MEGABYTES = 500

/** Sends a file as the page does, and returns its digest once the upload host has it. */
async function send({ call }: BenchConsole, accountId: string, size: number): Promise<string> {
  const { id } = await call('uploads.begin', {
    accountId,
    size,
    name: 'Benchmark',
    filename: 'benchmark.mp4',
    type: 'video/mp4',
    orientation: 'landscape',
    durationMs: 15_000,
  })
  const digest = createHash('sha256')
  for (let offset = 0; offset < size; offset += CHUNK_BYTES) {
    const part = randomBytes(Math.min(CHUNK_BYTES, size - offset))
    digest.update(part)
    await call('uploads.append', { id, offset, data: part.toString('base64') })
  }
  for (;;) {
    const [row] = (await call('uploads.list', {})).rows
    if (row?.state === 'sent') return digest.digest('hex')
    if (row?.problem) throw new Error(row.problem)
    await sleep(100)
  }
}

export async function upload(): Promise<Figure[]> {
  await using sandbox = await startSandbox()
  await using app = await startConsole()
  await app.call('vault.create', { passphrase: PASSPHRASE })
  const { id } = await app.call('accounts.add', sandbox.manifest.accounts[0])
  await app.call('accounts.sync', { id })

  app.resetPeak()
  const before = app.peakMegabytes()
  let sent = ''
  const ms = await timed(async () => (sent = await send(app, id, MEGABYTES * 2 ** 20)))
  const added = app.peakMegabytes() - before

  const state = (await sandbox.control('state')) as { uploads: { files: { sha256: string }[] } }
  if (state.uploads.files[0]?.sha256 !== sent) throw new Error('The file changed on its way')
  return [
    { what: `Memory added by a ${MEGABYTES} MB upload`, value: added, unit: 'MB', atMost: 60 },
    { what: 'Time to copy and send it, on loopback', value: ms, unit: 'ms' },
  ]
}
