import { createHmac, randomUUID } from 'node:crypto'
import { Agent, request } from 'node:http'
import { join } from 'node:path'
import { type Figure, median, timed } from './figures.ts'
import { PASSPHRASE, startConsole, startProcess, startSandbox } from './processes.ts'

const SECRET = 'whsec_benchmark'
const ROUNDS = 5
const PER_ROUND = 1500
const SENDERS = [1, 32]

function signedEvent() {
  const body = JSON.stringify({ id: randomUUID(), type: 'scan.recorded', data: { screen_id: 's' } })
  const t = Math.floor(Date.now() / 1000)
  const v1 = createHmac('sha256', SECRET).update(`${t}.${body}`).digest('hex')
  return { body, headers: { 'x-verse-signature': `t=${t},v1=${v1}` } }
}

/** Deliveries a second, with each sender waiting for its answer before it sends again. */
async function deliver(url: string, senders: number): Promise<number> {
  const agent = new Agent({ keepAlive: true })
  const events = Array.from({ length: PER_ROUND }, signedEvent)
  const post = ({ body, headers }: ReturnType<typeof signedEvent>) =>
    new Promise((resolve, reject) => {
      request(url, { method: 'POST', agent, headers }, (reply) => {
        if (reply.statusCode === 200) reply.resume().on('end', resolve)
        else reject(new Error(`A delivery got HTTP ${reply.statusCode}`))
      })
        .on('error', reject)
        .end(body)
    })
  async function sender() {
    for (let event = events.pop(); event; event = events.pop()) await post(event)
  }
  const ms = await timed(() => Promise.all(Array.from({ length: senders }, sender)))
  agent.destroy()
  return (PER_ROUND / ms) * 1000
}

export async function webhooks(): Promise<Figure[]> {
  await using sandbox = await startSandbox()
  await using app = await startConsole()
  await using undo = new AsyncDisposableStack()
  const bare = await startProcess(['bench/bare-webhooks.ts', join(app.profile, 'bare.db')])
  undo.defer(bare.stop)

  await app.call('vault.create', { passphrase: PASSPHRASE })
  const { id: accountId } = await app.call('accounts.add', sandbox.manifest.accounts[0])
  await app.call('accounts.sync', { id: accountId })
  await app.call('webhooks.addSecret', { accountId, secret: SECRET })

  const figures: Figure[] = []
  for (const senders of SENDERS) {
    const ours: number[] = []
    const theirs: number[] = []
    for (let round = 0; round < ROUNDS; round++) {
      theirs.push(await deliver(bare.ready as string, senders))
      ours.push(await deliver(`${app.ingress}/verse/${accountId}`, senders))
    }
    const what = `Webhooks stored durably, ${senders} at a time`
    figures.push({ what, value: median(ours), unit: '/s', baseline: median(theirs), atLeast: 0.5 })
  }

  await app.kill()
  await using restarted = await startConsole(app.profile)
  const { total } = await restarted.call('deliveries.list', { outcome: 'accepted', limit: 1 })
  const lost = SENDERS.length * ROUNDS * PER_ROUND - total
  return [...figures, { what: 'Answered, then lost to a kill', value: lost, unit: '', atMost: 0 }]
}
