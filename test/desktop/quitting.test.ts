import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { expect } from 'vitest'
import { PASSPHRASE as passphrase } from '../support/browser.ts'
import { ROOT } from '../support/console.ts'
import { seedWith } from '../support/seed.ts'
import { type App, startApp, switchesFor } from './support/app.ts'
import { setUpDesktop } from './support/desktop.ts'
import { CONSOLE } from './support/native.ts'
import { desktopTest } from './support/runtime.ts'
import { until } from './support/session.ts'

const desktop = setUpDesktop({ screens: 1, campaigns: 1, clients: 1 })
const { call } = desktop
let app: App

const QUESTION = '^Quit Placard\\?$'
const untilOpen = () => until(() => call('app.info', {}).catch(() => false))
const walletOn = async (name: string) =>
  (await call('wallets.list', {})).rows.find(({ chain }) => chain === name)!.id

function stateOf(id: string) {
  using stored = new DatabaseSync(join(desktop.profile, 'placard.db'), { readOnly: true })
  return stored.prepare('SELECT state FROM payments WHERE id = ?').get(id)?.state
}

/** Pays for a check that Attentium must hear of within two minutes, while it does not answer. */
async function payUrgently() {
  const { rows } = await call('accounts.list', {})
  const { id } = await call('humanChecks.quote', {
    accountId: rows.find(({ service }) => service === 'attentium')!.id,
    walletId: await walletOn('solana'),
    network: 'solana',
    duration: 30,
    quantity: 1,
    bidPerSecond: '0.07',
    question: 'Is the offer clear?',
    contentUrl: 'https://example.com/spring.png',
  })
  const down = { service: 'attentium', path: '/verify', kind: 'status', status: 503, times: -1 }
  await desktop.sandbox.control('faults/add', down)
  await call('payments.approve', { id, passphrase, trustPayee: true })
  return id
}

/** Begins a quit, and resolves once Placard has closed its window to wait for the payment. */
async function untilFinishing(quit: () => unknown) {
  const told = () =>
    desktop.notifications().filter(({ title }) => title.includes('finishing a payment')).length
  const before = told()
  await quit()
  await until(() => told() > before)
  await expect.poll(() => desktop.windows(CONSOLE)).toEqual([])
}

let urgent: string

desktopTest('with no tray to close to, closing the window mid-payment asks first', async () => {
  app = startApp(desktop.session, { args: ['--inspect=0'] })
  await untilOpen()
  await seedWith(call, desktop.sandbox.manifest, passphrase, ['payments'])
  const to = `0x${'b2'.repeat(20)}`
  const route = { walletId: await walletOn('evm'), network: 'polygon', token: null, to } as const
  const { id } = await call('payments.quoteSend', { ...route, amount: '0.01' })
  await desktop.chooseInTray(/^1 payment awaiting approval$/)
  const page = await app.page()
  await expect.poll(() => page.url()).toContain(`/payments/${id}`)

  await desktop.sandbox.rpc('polygon', 'evm_setAutomine', [false])
  await call('payments.approve', { id, passphrase, trustPayee: true })
  await desktop.closeWindow()
  await desktop.findWindow(QUESTION)
  await desktop.session.screenshot('quit-question')
  await desktop.chooseInTray(/^Quit Placard$/)
  await desktop.answer(QUESTION, 0)
  expect(await call('payments.get', { id })).toMatchObject({ state: 'broadcast' })
  expect(await desktop.windows(QUESTION)).toEqual([])
  expect(await desktop.windows(CONSOLE)).toHaveLength(1)
})

desktopTest('starting Placard while it finishes a payment calls the quit off', async () => {
  urgent = await payUrgently()
  await untilFinishing(async () => {
    await desktop.chooseInTray(/^Quit Placard$/)
    await desktop.answer(QUESTION, 1)
  })
  // The payment can end while the sandbox is still starting, before there is a window.
  expect(await startApp(desktop.session, { args: ['--sandbox'] }).exited).toBe(0)
  await desktop.sandbox.control('faults/clear')
  await desktop.findWindow(CONSOLE)
  await call('sandbox.leave', {})
  await expect.poll(() => stateOf(urgent)).toBe('completed')

  // It has taken more than the wait's quarter of a second to do this much, and is still there.
  urgent = await payUrgently()
  expect(await desktop.windows(CONSOLE)).toHaveLength(1)
})

desktopTest('SIGTERM takes the question away, finishes what is urgent, and exits', async () => {
  await desktop.chooseInTray(/^Quit Placard$/)
  await desktop.findWindow(QUESTION)
  // As at a logout, Chromium's helper processes get the signal too.
  await untilFinishing(() => process.kill(-app.child.pid!, 'SIGTERM'))
  expect(await desktop.windows(QUESTION)).toEqual([])

  // Neither another signal nor a shutdown cuts the wait short. The shutdown is asked for time.
  app.child.kill('SIGTERM')
  const delayed = await app.inMain(({ powerMonitor }) => {
    let prevented = false
    powerMonitor.emit('shutdown', { preventDefault: () => (prevented = true) })
    return prevented
  })
  expect(delayed).toBe(true)
  await desktop.sandbox.control('faults/clear')
  expect(await app.exited, app.printed()).toBe(0)
  expect(stateOf(urgent)).toBe('completed')
})

desktopTest('Ctrl+C on `npm start` closes cleanly, after the payment', async () => {
  const script = [join(ROOT, 'scripts', 'start.js'), ...switchesFor(desktop.session)]
  const { ELECTRON_OVERRIDE_DIST_PATH } = process.env
  const start = desktop.session.run(process.execPath, script, { ELECTRON_OVERRIDE_DIST_PATH })
  await untilOpen()
  urgent = await payUrgently()
  // The terminal signals the whole process group, and npm passes the signal on as well.
  await untilFinishing(() => {
    process.kill(-start.child.pid!, 'SIGINT')
    start.child.kill('SIGINT')
  })
  await desktop.sandbox.control('faults/clear')
  expect(await start.exited).toBe(0)
  expect(stateOf(urgent)).toBe('completed')
  expect(start.printed()).not.toContain('browser')
})

desktopTest('anvil does not outlive an app that is killed', async () => {
  app = startApp(desktop.session, { args: ['--sandbox'] })
  await untilOpen()
  const address = `0x${'b2'.repeat(20)}`
  await call('sandbox.control', { action: 'fund', body: { network: 'base', address, native: '1' } })
  const running = () => desktop.session.processesOf(app)
  expect(await running()).toContain('anvil')
  app.child.kill('SIGKILL')
  await expect.poll(running).toEqual([])
})
