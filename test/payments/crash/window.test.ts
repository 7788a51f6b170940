import { expect, test } from 'vitest'
import { HOUR, MINUTE } from '../../../src/shared/time.ts'
import { CONSENT, NEVER_ARRIVES, NO_REPLY, startRig } from './rig.ts'

const VERIFY = { service: 'attentium', path: '/verify$' }

test('a window that passes while Placard is dead ends in needs_attention, with evidence', async () => {
  const rig = await startRig()
  const { sandbox, call } = rig
  const payers = [
    await rig.newPayer('solana'),
    await rig.newPayer('solana'),
    await rig.newPayer('polygon'),
  ]
  const heardOf = await rig.quoteCheck(payers[0])
  const unheardOf = await rig.quoteCheck(payers[1])
  const banner = await rig.quoteBanner(payers[2])
  const orders = async () => (await sandbox.control('state')).attentium.orders

  await rig.obstruct({ ...VERIFY, ...NO_REPLY })
  await call('payments.approve', { id: heardOf.id, ...CONSENT })
  await expect.poll(orders).toHaveLength(1)
  await rig.kill()

  await rig.obstruct(
    { ...VERIFY, ...NEVER_ARRIVES },
    { service: 'blocklottos', path: '/pay$', ...NEVER_ARRIVES },
  )
  await rig.restart()
  for (const { id } of [unheardOf, banner]) {
    await call('payments.approve', { id, ...CONSENT })
    await expect.poll(() => rig.get(id)).toMatchObject({ state: 'confirmed' })
  }
  await rig.kill()
  await sandbox.control('clock/advance', { ms: HOUR + MINUTE })
  await rig.obstruct()
  await rig.restart(HOUR + MINUTE)

  async function evidenceOf({ id }: { id: string }) {
    await expect.poll(() => rig.get(id)).toMatchObject({ state: 'needs_attention' })
    const evidence = JSON.parse(await rig.download(await call('payments.exportEvidence', { id })))
    expect(evidence.chain.txHash).toMatch(/^\w{64,}$/)
    return evidence
  }
  const verifyReply = expect.stringContaining('expired_transaction')
  const saying = (words: string) => ({ reason: { message: expect.stringContaining(words) } })

  const [{ signature }] = await orders()
  expect(await evidenceOf(heardOf)).toMatchObject({
    payment: saying('Do not pay again'),
    chain: { txHash: signature },
    service: { evidence: { verifyReply, order: 'open, 0 answered' } },
  })
  await sandbox.control('attentium/answer', { signature, count: 1, answer: 'Yes' })
  await call('accounts.sync', { id: rig.attentium })
  expect(await call('humanChecks.get', { id: signature })).toMatchObject({
    hasKeys: false,
    answers: [{ text: 'Yes' }],
  })

  expect(await evidenceOf(unheardOf)).toMatchObject({
    payment: saying('withdraw it'),
    transfer: { payer: payers[1].address, amount: { amount: '6.30' } },
    service: { evidence: { verifyReply, order: 'none' } },
  })
  const { payment, chain } = await evidenceOf(banner)
  expect(payment).toMatchObject(saying(chain.txHash))

  expect(await Promise.all(payers.map((payer) => rig.books(payer)))).toEqual([
    { usdc: 193_700_000n, transactions: 1 },
    { usdc: 193_700_000n, transactions: 1 },
    { usdc: 199_000_000n, transactions: 1 },
  ])

  const own = { accountId: rig.attentium, walletId: payers[1].walletId, network: 'solana' as const }
  await rig.pay(await call('humanChecks.quoteWithdrawal', own))
  expect((await rig.books(payers[1])).usdc).toBe(200_000_000n)
})
