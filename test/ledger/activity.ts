import { expect } from 'vitest'
import { DAY, MINUTE } from '../../src/shared/time.ts'
import { png } from '../blocklottos/png.ts'
import { PASSPHRASE as passphrase } from '../support/core.ts'

const STRANGER = {
  polygon: '0x000000000000000000000000000000000000bEEF',
  solana: '9xQeWvG816bUx9EPjHmaT23yvVM2ZWbrrpZb9PusVFin',
}

/** Connects every service and wallet, and returns the things that can then happen. */
export async function startActivity(world) {
  const { call, control, sandbox } = world
  const { accounts, wallets, networks } = sandbox.manifest
  for (const network of ['polygon', 'solana']) {
    await call('networks.configure', { network, rpcUrls: [networks[network]] })
  }
  const [evm, solana] = [
    await call('wallets.import', { ...wallets[0], passphrase }),
    await call('wallets.import', { ...wallets[1], passphrase }),
  ]
  const limits = ['USDC', 'POL', 'SOL'].map((currency) => {
    return { currency, perPayment: '5000', perDay: '5000' }
  })
  await call('payments.setPolicy', { limits, passphrase })
  const ids = {}
  const add = async (account) => (ids[account.service] = (await call('accounts.add', account)).id)
  for (const account of accounts) await add(account)
  await call('humanChecks.configure', { accountId: ids.attentium, builderCode: 'OURS' })
  await call('lottery.switch', { accountId: ids.blocklottos, on: true })
  await control('attentium/register-builder', { code: 'OURS' })

  const onPolygon = { walletId: evm.id, network: 'polygon' }
  const onSolana = { walletId: solana.id, network: 'solana' }
  const rpc = (method, ...params) => sandbox.rpc('polygon', method, params)
  const approve = ({ id }) => call('payments.approve', { id, passphrase, trustPayee: true })
  const reach = ({ id }, wanted) =>
    expect.poll(() => call('payments.get', { id }), { interval: 20 }).toMatchObject(wanted)
  async function pay(method, input) {
    const quote = await call(method, input)
    await approve(quote)
    await reach(quote, { state: 'completed' })
    return call('payments.get', { id: quote.id })
  }
  const sendPol = (amount) => ({ ...onPolygon, token: null, to: STRANGER.polygon, amount })

  async function syncLottery() {
    await world.pass(6 * MINUTE)
    await call('accounts.sync', { id: ids.blocklottos, topics: ['lottery'] })
  }

  let tickets = 0
  const steps = {
    wait: (n) => world.pass(n * 0.25 * DAY),
    async sync() {
      await call('accounts.sync', { id: ids.verse })
      await call('accounts.sync', { id: ids.adswed, topics: ['offerwall'] })
    },
    convert: (n) => control('adswed/complete', { count: n, deliver: false }),
    async chargeBack() {
      await steps.sync()
      await control('adswed/charge-back', { deliver: false })
    },
    async ticket() {
      await world.pass(2 * MINUTE)
      const numbers = [1, 2, 3, 4, 5, 6 + (tickets++ % 43)]
      await pay('lottery.quote', { accountId: ids.blocklottos, walletId: evm.id, numbers })
      return numbers
    },
    /** Only the documented shape names the transaction that sent the prize. */
    async prize(n) {
      await control('lottery/shapes', { shapes: n % 2 === 0 ? 'documented' : 'observed' })
      await syncLottery()
      await control('lottery/draw', { numbers: await steps.ticket(), pay: true })
      await syncLottery()
      await syncLottery()
    },
    restart: () => world.core.restart(),
    async reconnect() {
      for (const account of accounts.filter(({ service }) => /verse|adswed/.test(service))) {
        await call('accounts.remove', { id: ids[account.service] })
        await add(account)
      }
    },
    async banner() {
      await world.pass(2 * MINUTE)
      await pay('banners.quoteSubmit', {
        ...onPolygon,
        accountId: ids.blocklottos,
        sizeId: '728x90',
        targetUrl: 'https://example.com/spring',
        imageBase64: png(728, 90).toString('base64'),
      })
    },
    /** Bought, answered once, and then the rest withdrawn and the builder's share claimed. */
    async humanCheck(n) {
      const own = { ...onSolana, accountId: ids.attentium }
      const { txHash: signature } = await pay('humanChecks.quote', {
        ...own,
        duration: 30,
        quantity: 2 + (n % 3),
        bidPerSecond: '0.07',
        question: 'Is the offer clear?',
        contentUrl: 'https://example.com/spring.png',
      })
      await control('attentium/answer', { signature, count: 1 })
      await control('attentium/expire', { signature })
      await control('attentium/settle', { signature })
      await pay('humanChecks.quoteWithdrawal', own)
      await pay('humanChecks.quoteClaim', own)
    },
    async nonceAccount(n) {
      const { result } = await pay('nonces.quoteAccount', onSolana)
      if (n > 50) await pay('nonces.quoteClosing', { ...onSolana, account: result.nonceAccount })
    },
    sendPol: (n) => pay('payments.quoteSend', sendPol(`0.00000000000000${n}1`)),
    sendSolanaUsdc: (n) =>
      pay('payments.quoteSend', {
        ...onSolana,
        token: 'EPjFWdd5AufqSSqeM2qN1xzybapC8G4wEGGkZwyTDt1v',
        to: STRANGER.solana,
        amount: `0.00${n}`,
      }),
    async cancel() {
      const quote = await call('payments.quoteSend', sendPol('1'))
      await rpc('evm_setAutomine', false)
      await approve(quote)
      await call('payments.replace', { id: quote.id, action: 'cancel', passphrase })
      await rpc('evm_setAutomine', true)
      await rpc('anvil_mine', '0x11')
      await world.core.restart()
      await reach(quote, { state: 'cancelled' })
    },
  }
  return { steps, ids, evm, solana, onPolygon, rpc, approve, reach, pay, sendPol }
}
