import { base58 } from '@scure/base'
import { Keypair } from '@solana/web3.js'
import { mnemonicToAccount, privateKeyToAddress } from 'viem/accounts'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { createDispatch } from '../../src/main/dispatch.ts'
import { createDrafts } from '../../src/main/wallets/drafts.ts'
import { createWalletHandlers } from '../../src/main/wallets/handlers.ts'
import { createWallets, type Wallets } from '../../src/main/wallets/wallets.ts'
import { walletMethods } from '../../src/shared/contract/wallets.ts'
import { PlacardError } from '../../src/shared/errors.ts'
import { PASSPHRASE as passphrase, scratchProfile } from '../vault/profile.ts'
import { ADDRESS, KEY, PHRASE, SOLANA_ADDRESS, SOLANA_PHRASE } from './known-wallet.ts'

const profile = scratchProfile()
let wallets: Wallets
let dispatch: ReturnType<typeof createDispatch>
let id: string

async function restart(faults = {}) {
  const vault = await profile.open(faults)
  wallets = createWallets(vault)
  const handlers = createWalletHandlers({ ...profile, vault, wallets })
  dispatch = createDispatch(walletMethods, handlers, profile.log)
  return vault
}

async function call<Name extends keyof typeof walletMethods>(name: Name, input: object) {
  const reply = await dispatch(name, input)
  if ('error' in reply) throw new PlacardError(reply.error.code, reply.error.message, reply.error)
  return walletMethods[name].output.parse(reply.result) as ReturnType<
    (typeof walletMethods)[Name]['output']['parse']
  >
}

const importing = (secret: string, more = {}) =>
  call('wallets.import', { chain: 'evm', secret, passphrase, ...more })
const hexOf = async (key: Uint8Array) => `0x${Buffer.from(key).toString('hex')}` as const

beforeAll(async () => {
  await (await restart()).create(passphrase)
  ;({ id } = await importing(PHRASE, { label: 'Treasury' }))
})
afterAll(profile.remove)

describe('importing', () => {
  test('a phrase gives its first MetaMask account, and that key is the same wallet', async () => {
    const treasury = { id, chain: 'evm', label: 'Treasury', address: ADDRESS, watchOnly: false }
    expect(await importing(KEY, { label: 'Again' })).toEqual({ ...treasury, existed: true })
    expect(wallets.list()).toEqual([treasury])
  })

  test('the same new key twice at once makes one wallet', async () => {
    const [first, second] = await Promise.all([1, 2].map(() => importing('11'.repeat(32))))
    expect(second?.id).toBe(first?.id)
    expect(wallets.list().map(({ label }) => label)).toEqual(['Treasury', 'Wallet 2'])
  })

  test('an extra word opens another wallet', async () => {
    expect((await importing(PHRASE, { extraWord: 'TREZOR' })).address).not.toBe(ADDRESS)
  })

  test.each([
    ['a mistyped word', PHRASE.replace('junk', 'jnuk'), {}, /Word 12, “jnuk”, is not/],
    ['a missing word', PHRASE.replace('test ', ''), {}, /11 words/],
    ['a wrong word', PHRASE.replace('junk', 'test'), {}, /checksum/],
    ['an address', ADDRESS, {}, /is an address/],
    ['a key cut short', KEY.slice(0, -1), {}, /this has 63/],
    ['a key with a letter o', KEY.replace('09', 'o9'), {}, /neither a private key/],
    ['a key of zero', '00'.repeat(32), {}, /outside the range/],
    ['a key past the curve', 'ff'.repeat(32), {}, /outside the range/],
    ['a path with a key', KEY, { path: 'm/0' }, /for a recovery phrase/],
    ['a path that Solana cannot derive', PHRASE, { chain: 'solana', path: 'm/0' }, /Every step/],
    ['an EVM key given as Solana', KEY, { chain: 'solana' }, /is an EVM private key/],
    ['a password with a phrase', PHRASE, { password: 'MetaMask’s own' }, /for a key file/],
    ['a flood', 'test '.repeat(10_000), {}, /too long/],
    ['a wrong passphrase', '22'.repeat(32), { passphrase: 'not this' }, /not the vault’s/],
  ])('%s is refused, unrepeated, and nothing changes', async (_, secret, more, message) => {
    const before = profile.files()
    const attempt = importing(secret, more)
    await expect(attempt).rejects.toThrow(message)
    await expect(attempt).rejects.not.toThrow(secret.slice(2, 14))
    expect(profile.files()).toEqual(before)
  })
})

describe('watching', () => {
  test('an address cannot sign until its key is imported, and stays the same wallet', async () => {
    const input = { chain: 'solana', address: ` ${SOLANA_ADDRESS}\n`, label: 'Cold' }
    const watched = await call('wallets.watch', input)
    expect(watched).toMatchObject({ address: SOLANA_ADDRESS, watchOnly: true, existed: false })
    await restart()
    const refusal = { code: 'watch_only', message: expect.stringContaining('“Cold” is watch-only') }
    await expect(wallets.withKey(watched.id, passphrase, hexOf)).rejects.toMatchObject(refusal)
    await expect(call('wallets.export', { id: watched.id, passphrase })).rejects.toMatchObject(
      refusal,
    )

    expect(await importing(SOLANA_PHRASE, { chain: 'solana' })).toEqual({
      ...watched,
      watchOnly: false,
    })
    const signer = await wallets.withKey(watched.id, passphrase, async (seed) =>
      Keypair.fromSeed(Uint8Array.from(seed)),
    )
    expect(signer.publicKey.toBase58()).toBe(SOLANA_ADDRESS)
    expect(await call('wallets.export', { id: watched.id, passphrase })).toEqual({
      privateKey: base58.encode(signer.secretKey),
      phrase: SOLANA_PHRASE,
      path: "m/44'/501'/0'/0'",
    })
  })

  test('an address whose key is here keeps its key', async () => {
    const watched = await call('wallets.watch', { chain: 'evm', address: ADDRESS.toLowerCase() })
    expect(watched).toMatchObject({ id, watchOnly: false, existed: true })
  })
})

test('an export needs the passphrase, and names the account that was chosen', async () => {
  const path = "m/44'/60'/2'/0/0"
  const wallet = await importing(PHRASE, { path })
  await restart()
  await expect(call('wallets.export', { id: wallet.id, passphrase: 'no' })).rejects.toMatchObject({
    code: 'wrong_passphrase',
  })
  const privateKey = await hexOf(mnemonicToAccount(PHRASE, { path }).getHdKey().privateKey!)
  expect(await call('wallets.export', { id: wallet.id, passphrase })).toEqual({
    privateKey,
    phrase: PHRASE,
    path,
  })
})

describe('creating', () => {
  test.each(['evm', 'solana'])(
    'stores a wallet on %s only once its words are given back',
    async (chain) => {
      const { draftId, words, ask } = await call('wallets.draft', { chain })
      const answers = ask.map((position) => ` ${words[position - 1]?.toUpperCase()}`)
      const create = (given: string[]) =>
        call('wallets.create', { draftId, answers: given, passphrase })
      const before = wallets.list()

      await expect(create(answers.with(1, 'notaword'))).rejects.toMatchObject({
        fields: { 'answers.1': expect.stringContaining(`word ${ask[1]}`) },
      })
      await expect(create([])).rejects.toMatchObject({ code: 'invalid_input' })
      expect(wallets.list()).toEqual(before)

      const created = await create(answers)
      expect(await importing(words.join(' '), { chain })).toEqual({ ...created, existed: true })
      await expect(create(answers)).rejects.toMatchObject({ code: 'not_found' })
    },
  )

  test('a draft expires', async () => {
    const timers: (() => void)[] = []
    const clock = {
      now: () => 0,
      after: (_: number, task: () => void) => (timers.push(task), () => {}),
    }
    const drafts = createDrafts(clock, profile.closing)
    const { draftId } = await drafts.start('evm')
    for (const fire of timers) fire()
    expect(() => drafts.confirm(draftId, [])).toThrow(/expired/)
  })
})

describe('lending a key', () => {
  test('needs the passphrase although the vault is unlocked', async () => {
    await expect(wallets.withKey(id, 'not this', hexOf)).rejects.toMatchObject({
      code: 'wrong_passphrase',
    })
  })

  test('zeroes it afterwards, even when signing fails', async () => {
    let lent: Uint8Array = new Uint8Array()
    const signing = wallets.withKey(id, passphrase, async (key) => {
      lent = key
      throw new Error(privateKeyToAddress(await hexOf(key)))
    })
    await expect(signing).rejects.toThrow(ADDRESS)
    expect([...lent]).toEqual(Array.from({ length: 32 }, () => 0))
  })

  test('works after a restart with no keychain, when wallets can still be listed', async () => {
    const before = wallets.list()
    const vault = await restart({ get: async () => null })
    expect(vault.status().state).toBe('locked')
    expect(wallets.list()).toEqual(before)
    await expect(call('wallets.rename', { id, label: 'No' })).rejects.toThrow(/locked/)
    expect(await wallets.withKey(id, passphrase, hexOf)).toBe(KEY)
  })
})

describe('changing', () => {
  test('renames at once all survive a restart', async () => {
    const renamed = wallets.list().map((wallet, index) => ({ ...wallet, label: `<b>"${index}"` }))
    await Promise.all(renamed.map((wallet) => call('wallets.rename', wallet)))
    await restart()
    expect(wallets.list()).toEqual(renamed)
  })

  test('a wallet is kept while it signs, or if a payment starts during removal', async () => {
    await expect(
      wallets.withKey(id, passphrase, () => wallets.remove(id, passphrase)),
    ).rejects.toThrow(/is signing/)

    let inFlight = false
    wallets.guardRemoval(() => {
      if (inFlight) throw new PlacardError('conflict', 'A payment is in flight.')
    })
    const removal = wallets.remove(id, passphrase)
    inFlight = true
    await expect(removal).rejects.toThrow(/in flight/)
    expect(wallets.get(id).address).toBe(ADDRESS)
    inFlight = false
  })

  test('removal needs the passphrase, and leaves no trace in any vault file', async () => {
    await expect(call('wallets.remove', { id, passphrase: 'no' })).rejects.toThrow(/passphrase/)
    expect(JSON.stringify(profile.files())).toContain(id)
    await call('wallets.remove', { id, passphrase })
    expect(() => wallets.get(id)).toThrow(/no wallet/)
    expect(JSON.stringify(profile.files())).not.toContain(id)
  })
})
