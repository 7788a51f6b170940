import { createHash, randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { truncateSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { type AddressInfo, createServer } from 'node:net'
import { join } from 'node:path'
import type { Page } from 'playwright-core'
import { expect } from 'vitest'
import { createMedia } from '../creatives/media.ts'
import { PASSPHRASE } from '../support/browser.ts'
import { button, field, link, region, sees, sidebar } from '../support/clicks.ts'
import { ROOT } from '../support/console.ts'
import { seedWith } from '../support/seed.ts'
import { type App, startApp } from './support/app.ts'
import { setUpDesktop } from './support/desktop.ts'
import { serve } from './support/loopback.ts'
import { desktopTest } from './support/runtime.ts'

// Under Electron, requests go through Chromium's network stack and not Node's.
const desktop = setUpDesktop({ screens: 1, campaigns: 1, clients: 1 })
const { call } = desktop
let app: App
let page: Page

const sha256 = (data: Buffer) => createHash('sha256').update(data).digest('hex')
const stored = async () => (await desktop.sandbox.control('state')).uploads.files

function connectTo(server: { url: string }) {
  const credentials = { token: desktop.sandbox.manifest.verseTokens.readOnly }
  const account = { service: 'verse', label: 'Gateway', baseUrl: `${server.url}/v1` } as const
  return call('accounts.add', { ...account, credentials }).catch((error) => error.message)
}

/** Resolves with how the upload ended. */
async function upload(file: Buffer) {
  const { rows } = await call('accounts.list', {})
  const { id } = await call('uploads.begin', {
    accountId: rows.find(({ service }) => service === 'verse')!.id,
    name: 'Behind a proxy',
    orientation: 'portrait',
    filename: 'spring.mp4',
    type: 'video/mp4',
    size: file.length,
    durationMs: 8000,
  })
  await call('uploads.append', { id, offset: 0, data: file.toString('base64') })
  const row = async () => (await call('uploads.list', {})).rows.find((each) => each.id === id)!
  await expect.poll(async () => (await row()).state).toMatch(/sent|failed/)
  return row()
}

/** Handing the core 100 MB takes many seconds, so this gives the host's uploader a file directly. */
async function uploadLarge(url: string) {
  const [path, size] = [join(desktop.session.home, 'large.mp4'), 101 * 2 ** 20]
  writeFileSync(path, '')
  truncateSync(path, size)
  const source = join(ROOT, 'src', 'main', 'hosts', 'electron', 'upload.ts')
  return app.inMain(
    ({ session }, { from, ...file }) =>
      process
        .getBuiltinModule('node:module')
        .createRequire(from)(from)
        .upload(
          { ...file, signal: new AbortController().signal, onProgress() {} },
          session.defaultSession,
        )
        .catch((error) => error.message),
    { from: source, url, path, size, type: 'video/mp4' },
  )
}

desktopTest('a file chosen in the system’s dialog is uploaded whole', async () => {
  app = startApp(desktop.session, { args: ['--inspect=0'] })
  page = await app.page()
  await sees(page, 'Welcome to Placard')
  await seedWith(call, desktop.sandbox.manifest, PASSPHRASE, ['verse', 'adswed'])
  const clip = await (await createMedia(page)).video(8)
  const path = join(desktop.session.home, 'Spring.mp4')
  writeFileSync(path, clip)

  await page.evaluate(`location.hash = '/creatives'`)
  await link(page, 'Upload').first().click()
  await button(page, 'Choose files').click()
  await desktop.choosePath('^Open File', '~/Spring.mp4')
  await page.getByRole('button', { name: /^Upload/ }).click()
  await expect.poll(stored).toMatchObject([{ filename: 'Spring.mp4', sha256: sha256(clip) }])
})

desktopTest('through a proxy, an upload states its length, or says why it could not', async () => {
  const lengths: unknown[] = []
  using proxy = await serve((incoming, reply) => {
    const { method, headers, url } = incoming
    if (method === 'PUT') lengths.push(headers['content-length'])
    const onward = request(url!, { method, headers }, (answer) =>
      answer.pipe(reply.writeHead(answer.statusCode!, answer.headers)),
    )
    incoming.pipe(onward).on('error', () => reply.destroy())
  })
  const useProxy = (settings) =>
    app.inMain(({ session }, chosen) => session.defaultSession.setProxy(chosen), settings)
  await useProxy({ proxyRules: proxy.host, proxyBypassRules: '<-loopback>' })

  const part = randomBytes(90_000)
  expect(await upload(part)).toMatchObject({ state: 'sent' })
  expect(await stored()).toContainEqual(expect.objectContaining({ sha256: sha256(part) }))
  using strict = await serve((_request, reply) => reply.writeHead(411).end())
  const problem = await uploadLarge(strict.url)
  expect(problem).toMatch(
    /^Through this network’s proxy, a file over 100 MB is sent without its length/,
  )
  expect(lengths).toEqual([String(part.length), undefined])
  await useProxy({ mode: 'direct' })
})

desktopTest('a reply that a Response cannot hold is still read', async () => {
  const inPolish = { 'x-at': Buffer.from('Łódź').toString('latin1') }
  async function answering(status, reason, headers = {}) {
    using server = await serve((_request, reply) => reply.writeHead(status, reason, headers).end())
    return await connectTo(server)
  }
  expect(await answering(401, 'No', inPolish)).toContain('refused the token')
  expect(await answering(401, 'Non autorisé')).toContain('refused the token')
  expect(await answering(999, 'Denied')).toContain('is having trouble')
})

desktopTest('a reply that is too large gives up its connection', async () => {
  let open = 0
  using server = await serve((_request, reply) => {
    open++
    reply.on('close', () => open--).write(Buffer.alloc(9 * 2 ** 20))
  })
  await expect(connectTo(server)).resolves.toContain('larger than 8 MB')
  await expect.poll(() => open).toBe(0)
})

desktopTest('the desktop app listens for webhooks only while its switch is on', async () => {
  const squatter = createServer().listen(0, '127.0.0.1')
  await once(squatter, 'listening')
  const { port } = squatter.address() as AddressInfo
  await page.evaluate(`location.hash = '/integration'`)
  const setUp = region(page, 'Postback URL')
  await sees(setUp, 'The URL appears here once')
  await field(setUp, 'Port').fill(String(port))
  await button(setUp, 'Save').click()
  await sees(page, 'Webhook settings saved')
  await setUp.getByRole('switch', { name: 'Receive postbacks' }).click()
  await sees(setUp, `Port ${port} is in use`)
  await once(squatter.close(), 'close')

  await link(sidebar(page), 'Settings').click()
  const section = region(page, 'Webhooks')
  const toggle = section.getByRole('switch', { name: /^Receive webhooks/ })
  const url = `http://127.0.0.1:${port}`
  await toggle.click()
  await section.getByText('Off', { exact: true }).waitFor()
  await toggle.click()
  await sees(section, `Receive webhooks at ${url}`)
  expect((await fetch(url)).status).toBe(404)
  await toggle.click()
  await section.getByText('Off', { exact: true }).waitFor()
  await expect(fetch(url)).rejects.toThrow('fetch failed')
})
