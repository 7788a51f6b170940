import { expect, onTestFinished, test } from 'vitest'
import { MINUTE, SECOND } from '../../../src/shared/time.ts'
import { startTestCore } from '../../support/core.ts'
import { type Flow, quoteEveryFlow } from './flows.ts'
import { CONSENT, NEVER_ARRIVES, NO_REPLY, type Rig, startRig } from './rig.ts'

const LONG = { timeout: 5 * MINUTE }

const BROADCASTS = [
  { service: 'evm', rpcMethod: 'eth_sendRawTransaction' },
  { service: 'solana', rpcMethod: 'sendTransaction' },
]
const HANDOVERS = [
  { service: 'blocklottos', path: '/pay$' },
  { service: 'attentium', path: '/verify$' },
]

const isBroadcast = ({ rpcMethods }) => BROADCASTS.some((to) => rpcMethods.includes(to.rpcMethod))
const isHandover = ({ path }) => HANDOVERS.some((to) => new RegExp(to.path).test(path))

/** The signed file for a payment, from a second Placard that holds the key. */
async function signElsewhere(rig: Rig, { id, payer }: Flow) {
  const signer = await startTestCore()
  onTestFinished(() => signer.close())
  await signer.call('wallets.import', { chain: payer.chain, secret: payer.secret, ...CONSENT })
  const request = await rig.download(await rig.call('payments.exportRequest', { id }))
  const fileBase64 = Buffer.from(request).toString('base64')
  const signed = await signer.call('payments.signRequest', { fileBase64, ...CONSENT })
  return Buffer.from(await signer.download(signed)).toString('base64')
}

// Starting the console is the cost, so all of the flows go through each kill together.
test('killed at every step, each flow pays once and completes', LONG, async () => {
  const rig = await startRig()
  const { sandbox, call } = rig
  const flows = await quoteEveryFlow(rig)
  const purchases = flows.filter(({ delivers }) => delivers)

  /** Keyed by name, so that a failure says which flow it is. */
  const ofEach = async <Value>(read: (flow: Flow) => Value | Promise<Value>) =>
    Object.fromEntries(await Promise.all(flows.map(async (flow) => [flow.name, await read(flow)])))
  const states = () => ofEach(async ({ id }) => (await rig.get(id)).state)
  const hashes = () => ofEach(async ({ id }) => (await rig.get(id)).txHash)
  const books = () => ofEach(({ payer }) => rig.books(payer))
  const reach = async (state: (flow: Flow) => string) =>
    expect.poll(states).toEqual(await ofEach(state))

  /** Restarts into a fault, and waits until `count` requests have met it and ended in `status`. */
  async function restartInto(fault: object, routes: object[], met: object, count: number) {
    await rig.obstruct(...routes.map((route) => ({ ...route, ...fault })))
    const heard = await rig.listen()
    await rig.restart()
    const isCaught = routes === BROADCASTS ? isBroadcast : isHandover
    return () =>
      expect
        .poll(async () => (await heard()).filter(isCaught).slice(0, count))
        .toMatchObject(Array.from({ length: count }, () => met))
  }

  const unpaid = await books()
  const paidOnce = await ofEach(({ name, change }) => ({
    usdc: unpaid[name].usdc + change,
    transactions: unpaid[name].transactions + 1,
  }))

  // Quoted.
  await rig.kill()
  await rig.restart()
  await reach(() => 'quoted')

  // Exported for signing elsewhere.
  const signedFiles = new Map<string, string>()
  for (const flow of flows.filter(({ offline }) => offline)) {
    await call('payments.approveOffline', { id: flow.id, ...CONSENT })
    signedFiles.set(flow.id, await signElsewhere(rig, flow))
  }
  const approve = ({ id, offline }: Flow) =>
    offline
      ? call('payments.importSigned', { fileBase64: signedFiles.get(id)! })
      : call('payments.approve', { id, ...CONSENT })
  await rig.kill()

  // Signed, and no node has it.
  const held = await restartInto(NEVER_ARRIVES, BROADCASTS, { status: null }, flows.length)
  const approvals = Promise.allSettled(flows.map(approve))
  await held()
  await reach(() => 'signed')
  const signed = await hashes()
  await rig.kill()
  await approvals
  expect(await books()).toEqual(unpaid)

  // Accepted by a node, which never says so.
  await sandbox.rpc('polygon', 'evm_setAutomine', [false])
  await sandbox.control('solana/hide', { times: -1 })
  const accepted = await restartInto(NO_REPLY, BROADCASTS, { status: 200 }, flows.length)
  await accepted()
  await reach(() => 'signed')
  await rig.kill()

  // Known to be sent, and not seen in a block. The operator, unsure, approves again.
  await rig.obstruct(...HANDOVERS.map((route) => ({ ...route, ...NEVER_ARRIVES })))
  await rig.restart()
  await ofEach(approve)
  // A durable nonce that has moved on sends Placard to the history, where the transfer is not hidden.
  await reach(({ offline, payer }) =>
    offline && payer.chain === 'solana' ? 'confirmed' : 'broadcast',
  )
  await rig.kill()

  // Mined while Placard was dead, and then seen, but the service has not been told.
  await sandbox.rpc('polygon', 'evm_mine')
  await sandbox.rpc('polygon', 'evm_setAutomine', [true])
  await sandbox.control('solana/hide', { times: 0 })
  expect(await books()).toEqual(paidOnce)
  const untold = await restartInto(NEVER_ARRIVES, HANDOVERS, { status: null }, purchases.length)
  await untold()
  await reach(({ delivers }) => (delivers ? 'confirmed' : 'completed'))
  await rig.kill()

  // Taken by the service, whose reply, with the keys in it, never comes.
  const taken = await restartInto(NO_REPLY, HANDOVERS, { status: 200 }, purchases.length)
  await taken()
  await reach(({ delivers }) => (delivers ? 'confirmed' : 'completed'))
  await rig.kill()

  // Completed. A banner is now found by reading its wallet, which is allowed twice a minute.
  await rig.obstruct()
  await sandbox.control('limits/set', { service: 'blocklottos', enabled: true })
  await rig.restart(MINUTE + SECOND)
  await expect.poll(states, { timeout: 2 * MINUTE }).toEqual(await ofEach(() => 'completed'))
  await rig.kill()

  const heard = await rig.listen()
  await rig.restart()
  await ofEach(approve)
  for (const flow of flows) await flow.expectBought(await rig.get(flow.id))
  expect(await states()).toEqual(await ofEach(() => 'completed'))
  expect(await hashes()).toEqual(signed)
  expect(await books()).toEqual(paidOnce)
  expect((await heard()).filter((each) => isBroadcast(each) || isHandover(each))).toEqual([])
})
