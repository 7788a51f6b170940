import { spawn, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { createInterface } from 'node:readline'
import { base58 } from '@scure/base'
import {
  Connection,
  Keypair,
  sendAndConfirmTransaction,
  SystemProgram,
  Transaction,
} from '@solana/web3.js'
import { expect, onTestFinished, test } from 'vitest'
import { signatureOf } from './solana-client.ts'

function run(...args: string[]) {
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] })
  onTestFinished(() => void child.kill())
  return child
}

async function manifestOf(child: ChildProcess) {
  const [line] = await once(createInterface(child.stdout), 'line')
  return JSON.parse(line)
}

test('the sandbox exits when its parent is gone', async () => {
  const parent = run('-e', 'setInterval(() => {}, 1000)')
  const sandbox = run('src/sandbox/main.ts', '--screens', '3', '--parent-pid', String(parent.pid))
  const { controlUrl } = await manifestOf(sandbox)
  const state = await (await fetch(`${controlUrl}/state`, { method: 'POST' })).json()
  expect(state.verse.screens).toHaveLength(3)
  parent.kill()
  expect(await once(sandbox, 'exit')).toEqual([0, null])
})

const childrenFile = (pid: number) => `/proc/${pid}/task/${pid}/children`

test('SIGTERM takes its anvils with it', async ({ skip }) => {
  skip(!existsSync(childrenFile(process.pid)), 'this system does not list children under /proc')
  const sandbox = run('src/sandbox/main.ts')
  const { networks } = await manifestOf(sandbox)
  const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'eth_chainId' })
  expect(await (await fetch(networks.base, { method: 'POST', body })).json()).toMatchObject({
    result: '0x2105',
  })
  const children = readFileSync(childrenFile(sandbox.pid), 'utf8').trim().split(' ')
  const anvils = children.filter((pid) => readFileSync(`/proc/${pid}/comm`, 'utf8') === 'anvil\n')
  expect(anvils).toHaveLength(1)
  sandbox.kill('SIGTERM')
  await once(sandbox, 'exit')
  expect(existsSync(`/proc/${anvils[0]}`)).toBe(false)
})

test('Solana starts alone, and web3.js sends and confirms through it', async () => {
  const { url, wallet } = await manifestOf(run('src/sandbox/solana/main.ts'))
  const connection = new Connection(url, 'confirmed')
  const payer = Keypair.fromSecretKey(base58.decode(wallet.secret))
  const toPubkey = Keypair.generate().publicKey
  const pay = (lamports: number) =>
    SystemProgram.transfer({ fromPubkey: payer.publicKey, toPubkey, lamports })

  // Listening starts before the first is sent, and after the second has landed.
  const latest = await connection.getLatestBlockhash()
  const first = new Transaction({ feePayer: payer.publicKey, ...latest }).add(pay(1e9))
  first.sign(payer)
  const confirmed = connection.confirmTransaction({ signature: signatureOf(first), ...latest })
  await sendAndConfirmTransaction(connection, new Transaction().add(pay(2e9)), [payer])
  await connection.sendRawTransaction(first.serialize())
  expect((await confirmed).value.err).toBeNull()
  expect(await connection.getBalance(toPubkey)).toBe(3e9)
})
