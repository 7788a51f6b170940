// `npm run try-installs`: installs Placard outside the checkout, from a tarball and from the last
// commit's git URL, and makes a sandbox payment on each chain with each. It needs the npm registry.
import assert from 'node:assert/strict'
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, dirname, join } from 'node:path'
import { createInterface } from 'node:readline'
import { pathToFileURL } from 'node:url'
import { fail, ROOT } from './run.js'

/** The Node that started npm. Scripts themselves get the Node 24 in node_modules. */
const { npm_node_execpath: node = '', npm_execpath: npmCli = '' } = process.env
if (!node || !npmCli) fail('Run this through npm, as `npm run try-installs`.')

const PAYEES = {
  evm: { network: 'polygon', to: `0x${'b2'.repeat(20)}` },
  solana: { network: 'solana', to: 'AKnL4NNf3DGWZJS6cPknBuEGnVsV4A4m5tgebLHaRSZ9' },
}

const path = (process.env.PATH ?? '').split(delimiter).filter((each) => !/node_modules/.test(each))
const env = {
  ...process.env,
  PATH: [dirname(node), ...path].join(delimiter),
  PLACARD_KEYCHAIN: 'off',
}

/**
 * @param {string} program
 * @param {string[]} args
 * @param {string} cwd
 * @param {string} [input]
 */
const output = (program, args, cwd, input = '') =>
  execFileSync(program, args, { cwd, env, input, encoding: 'utf8', stdio: ['pipe', 'pipe', 2] })

/**
 * @param {string[]} args
 * @param {string} cwd
 */
const npm = (args, cwd) =>
  output(
    node,
    [npmCli, ...args, '--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error'],
    cwd,
  )

/**
 * @template Shape
 * @param {string} text
 * @returns {Shape}
 */
function parse(text) {
  /** @type {unknown} */
  const value = JSON.parse(text)
  return /** @type {Shape} */ (value)
}

/**
 * @param {string} source What `npm install` is given.
 * @param {string} folder
 */
async function tryInstall(source, folder) {
  console.log(`Installing ${source} under Node ${output(node, ['--version'], ROOT).trim()}…`)
  mkdirSync(folder)
  writeFileSync(join(folder, 'package.json'), '{"private": true}')
  npm(['install', source], folder)

  const placard = join(folder, 'node_modules', '.bin', 'placard')
  const common = ['--profile', join(folder, 'profile'), '--json']
  const server = spawn(placard, ['serve', '--sandbox', '--port', '0', ...common], {
    cwd: folder,
    env,
  })
  let remarks = ''
  server.stderr.on('data', (chunk) => (remarks += String(chunk)))
  const closed = once(server, 'close')
  try {
    const lines = createInterface(server.stdout)[Symbol.asyncIterator]()
    const ready = await lines.next()
    assert(!ready.done, `placard serve did not start: ${remarks}`)
    /** @type {{ url: string }} */
    const { url } = parse(ready.value)
    const script = /src="([^"]+\.js)"/.exec(await (await fetch(url)).text())?.[1]
    assert(script && (await fetch(new URL(script, url))).ok, 'The console’s page is not served.')
    pay((method, input) =>
      output(placard, ['call', method, '-', ...common], folder, JSON.stringify(input)),
    )
  } finally {
    server.kill()
    await closed
  }
  assert.deepEqual({ code: server.exitCode, remarks }, { code: 0, remarks: '' })
}

/** @param {(method: string, input: object) => string} call */
function pay(call) {
  /** @type {{ passphrase: string }} */
  const { passphrase } = parse(call('sandbox.status', {}))
  /** @type {{ rows: { id: string, chain: string }[] }} */
  const wallets = parse(call('wallets.list', {}))
  for (const [chain, payee] of Object.entries(PAYEES)) {
    const walletId = wallets.rows.find((wallet) => wallet.chain === chain)?.id
    /** @type {{ id: string }} */
    const { id } = parse(
      call('payments.quoteSend', { ...payee, walletId, token: null, amount: '0.01' }),
    )
    /** @type {{ state: string }} */
    const { state } = parse(call('payments.approve', { id, passphrase, trustPayee: true }))
    assert.equal(state, 'completed')
    console.log(`  A payment on ${payee.network} completed.`)
  }
}

const scratch = mkdtempSync(join(tmpdir(), 'placard-installs-'))
try {
  npm(['pack', '--pack-destination', scratch], ROOT)
  const [tarball = ''] = readdirSync(scratch)
  await tryInstall(join(scratch, tarball), join(scratch, 'tarball'))

  const commit = output('git', ['rev-parse', 'HEAD'], ROOT).trim()
  await tryInstall(
    `git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}#${commit}`,
    join(scratch, 'git'),
  )
  console.log('Both installs work.')
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
