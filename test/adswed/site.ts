import { createHash } from 'node:crypto'
import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { text } from 'node:stream/consumers'
import { onTestFinished } from 'vitest'
import { openCore } from '../../src/main/core.ts'
import { KEYS } from '../../src/sandbox/adswed/site.ts'
import { createClient } from '../../src/shared/contract/client.ts'
import { createManualClock } from '../support/clock.ts'
import { createTestHost, PASSPHRASE } from '../support/core.ts'
import { startTestSandbox } from '../support/sandbox.ts'

/** A postback's fields, signed as the vendor's page says. */
export function signed(subId: string, transId: string, reward: string, more = {}) {
  const signature = createHash('md5')
    .update(subId + transId + reward + KEYS.siteSecret)
    .digest('hex')
  return { subId, transId, reward, payout: '0.50', status: '1', signature, ...more }
}

/** A listening core and a sandbox for one test. The core polls only when asked, or moved on. */
export async function openSite(settings = {}) {
  const sandbox = await startTestSandbox({ screens: 1, campaigns: 1, clients: 1 })
  await sandbox.control('adswed/configure', settings)
  const clock = createManualClock(Date.now())
  const { host: plain, discard, secrets } = createTestHost()
  const host = { ...plain, ingress: { alwaysOn: true, freePort: true } }
  let core = await openCore(host, clock)
  onTestFinished(async () => {
    await Promise.all([core.close(), sandbox.close()])
    discard()
  })
  const call = createClient({ call: (method, input) => core.call(method, input) })
  await call('vault.create', { passphrase: PASSPHRASE })
  const account = sandbox.manifest.accounts.find(({ service }) => service === 'adswed')

  const site = {
    sandbox,
    clock,
    call,
    account,
    secrets,
    profileDir: host.profileDir,
    accountId: (await call('accounts.add', account)).id,
    url: async () => (await call('offerwall.postbackUrl', { accountId: site.accountId })).url,
    sync: (...topics) =>
      call('accounts.sync', { id: site.accountId, topics: topics.length > 0 ? topics : undefined }),
    balance: async (subId) =>
      (await call('postbacks.balance', { accountId: site.accountId, subId })).reward,
    async post(fields) {
      const reply = await fetch(`${await site.url()}?${new URLSearchParams(fields).toString()}`)
      return `${reply.status} ${await reply.text()}`
    },
    download: ({ path }) => text(core.takeDownload(path).content()),
    async restart() {
      await core.close()
      core = await openCore(host, clock)
    },
    async pass(ms: number) {
      clock.jump(ms)
      await sandbox.control('clock/advance', { ms })
    },
    requests: async (path: RegExp) =>
      (await sandbox.control('requests')).filter(
        (each) => each.service === 'adswed' && path.test(each.path),
      ),
    /** What is committed, as another process would see it. */
    read(sql: string) {
      using db = new DatabaseSync(join(host.profileDir, 'placard.db'), { readOnly: true })
      return db.prepare(sql).all()
    },
  }
  return site
}
