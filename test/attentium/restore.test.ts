import { expect, test } from 'vitest'
import type { Host } from '../../src/main/host.ts'
import { anotherMachine, type Machine, startMachine } from '../backup/machine.ts'
import { PASSPHRASE as passphrase } from '../support/core.ts'
import { startTestSandbox } from '../support/sandbox.ts'
import { seedWith } from '../support/seed.ts'

type Rpc = { method: string; params: unknown[] }
/** Changes what a node answers. */
type Distortion = (request: Rpc, result: unknown) => unknown

test('after a restore, a withdrawal is never offered again, whatever the node leaves out', async ({
  onTestFinished,
}) => {
  const sandbox = await startTestSandbox({ screens: 1, campaigns: 1, clients: 1 })
  const home = await startMachine()
  onTestFinished(() => home.close().finally(sandbox.close))
  await seedWith(home.call, sandbox.manifest, passphrase, ['attentium'])
  const own = {
    accountId: (await home.call('accounts.list', {})).rows[0].id,
    walletId: (await home.call('wallets.list', {})).rows.find(({ chain }) => chain === 'solana').id,
    network: 'solana' as const,
  }
  async function pay(on: Machine, { id }: { id: string }) {
    await on.call('payments.approve', { id, passphrase, trustPayee: true })
    await expect.poll(() => on.call('payments.get', { id })).toMatchObject({ state: 'completed' })
  }
  const buy = async (quantity: number) =>
    pay(
      home,
      await home.call('humanChecks.quote', {
        ...own,
        duration: 30,
        quantity,
        bidPerSecond: '0.06',
        question: 'Clear?',
        contentUrl: 'https://example.com/a.png',
      }),
    )
  const escrow = (on: Machine) => on.call('humanChecks.escrow', own)

  // Of 7.20, answerers earn 3.60 and leave it unclaimed. Half of the rest is withdrawn.
  await buy(4)
  await sandbox.control('attentium/answer', { count: 2, seconds: 30 })
  await sandbox.control('attentium/expire')
  expect((await escrow(home)).withdrawable.amount).toBe('3.60')
  const backup = await home.backUp()
  let distort: Distortion = (_request, result) => result
  const through: Host['fetch'] = async (url, init) => {
    const reply = await fetch(url, init)
    if (url !== sandbox.manifest.networks.solana) return reply
    const body = await reply.json()
    return Response.json({ ...body, result: distort(JSON.parse(init.body as string), body.result) })
  }
  const away = await anotherMachine({ fetch: through })
  await away.restore(backup)
  await escrow(away)
  const stale = await away.call('humanChecks.quoteWithdrawal', own)

  await pay(home, await home.call('humanChecks.quoteWithdrawal', { ...own, amount: '1.80' }))
  // A deposit of the same amount puts the balance back where the backup last saw it.
  await buy(1)
  await expect(pay(away, stale)).rejects.toThrow('Less is unspent now')

  await away.restore(backup)
  const newest = await sandbox.rpc('solana', 'getSlot', [])
  const listing =
    (change: (rows: { slot: number }[]) => unknown[]): Distortion =>
    ({ method }, result) =>
      method === 'getSignaturesForAddress' ? change(result as { slot: number }[]) : result
  const nodes: [Distortion, string][] = [
    [({ method }, result) => (method === 'getTransaction' ? null : result), 'whole history'],
    [listing(() => []), 'whole history'],
    [listing((rows) => rows.filter(({ slot }) => slot === newest)), 'whole history'],
    [listing((rows) => rows.slice(1)), 'whole history'],
  ]
  for (const [node, why] of nodes) {
    distort = node
    expect(await escrow(away)).toMatchObject({
      withdrawable: { amount: '0.00' },
      unknown: expect.stringContaining(why),
    })
    await expect(away.call('humanChecks.quoteWithdrawal', own)).rejects.toThrow(why)
  }

  distort = (_request, result) => result
  const { solana: healthy } = sandbox.manifest.networks
  const nodeWith = async (name: string, faults: object) =>
    healthy + (await sandbox.control('solana/node', { network: 'solana', name, ...faults })).path
  const useNodes = (...rpcUrls: string[]) =>
    away.call('networks.configure', { network: 'solana', rpcUrls })
  const [lagging, forgetful] = [
    await nodeWith('lagging', { lag: 2 }),
    await nodeWith('forgetful', { history: 1 }),
  ]
  for (const [url, why] of [
    [lagging, 'behind'],
    [forgetful, 'whole history'],
  ]) {
    await useNodes(url)
    expect(await escrow(away)).toMatchObject({ unknown: expect.stringContaining(why) })
  }
  await useNodes(forgetful, lagging, healthy)
  expect(await escrow(away)).toMatchObject({ withdrawable: { amount: '1.80' }, unknown: null })
  await pay(away, await away.call('humanChecks.quoteWithdrawal', own))
  await sandbox.control('attentium/answer', { seconds: 30 })
  await sandbox.control('attentium/settle')
  for (const machine of [home, away]) {
    expect(await escrow(machine)).toMatchObject({
      balance: { amount: '0.00' },
      withdrawable: { amount: '0.00' },
      unknown: null,
    })
  }
})
