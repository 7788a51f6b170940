import { createHmac, pbkdf2Sync } from 'node:crypto'
import { base58 } from '@scure/base'
import { Keypair } from '@solana/web3.js'
import * as fc from 'fast-check'
import { getAddress, isAddress, toHex } from 'viem'
import { mnemonicToAccount } from 'viem/accounts'
import { describe, expect, test } from 'vitest'
import { evmKeys } from '../../src/main/wallets/evm.ts'
import { previewImport } from '../../src/main/wallets/preview.ts'
import { readSecret } from '../../src/main/wallets/secret.ts'
import { solanaKeys } from '../../src/main/wallets/solana.ts'
import { readAddress } from '../../src/shared/address.ts'
import { keystoreFile } from './keystore-file.ts'
import { ADDRESS, KEY, PHRASE, SOLANA_ADDRESS, SOLANA_PHRASE } from './known-wallet.ts'

const schemes = { evm: evmKeys, solana: solanaKeys }
const preview = async (chain: 'evm' | 'solana', text: string) =>
  previewImport(schemes[chain], readSecret(text))

const pair = Keypair.fromSeed(Buffer.alloc(32, 9))
const solanaKey = base58.encode(pair.secretKey)
const cliFile = JSON.stringify([...pair.secretKey])

describe('keys', () => {
  test.each([
    ['base58', solanaKey],
    ['base58, quoted and wrapped', `\ufeff "${solanaKey.slice(0, 60)}\r\n${solanaKey.slice(60)}" `],
    ['a CLI file', cliFile],
    ['a CLI file in UTF-16', Buffer.from(`\ufeff${cliFile}\r\n`, 'utf16le').toString()],
    ['an indented CLI file', JSON.stringify([...pair.secretKey], null, '\t')],
    ['hex', Buffer.from(pair.secretKey).toString('hex')],
  ])('a Solana key as %s gives its address', async (_, text) => {
    expect(await preview('solana', text)).toEqual({
      kind: 'key',
      address: pair.publicKey.toBase58(),
    })
  })

  test.each([
    ['evm', solanaKey, /a Solana private key\. Choose Solana/],
    ['evm', cliFile, /a Solana CLI key file\. Choose Solana/],
    ['evm', SOLANA_ADDRESS, /a Solana address/],
    ['solana', KEY, /an EVM private key\. Choose EVM/],
    ['solana', JSON.stringify(keystoreFile()), /an EVM keystore file\. Choose EVM/],
    ['solana', SOLANA_ADDRESS, /an address, which cannot sign/],
    ['solana', solanaKey.slice(0, -4), /has 64 bytes/],
    ['solana', cliFile.replace('[9', '[8'), /does not match the address/],
    ['solana', cliFile.replace('[9', '[256'), /from 0 to 255/],
    ['solana', cliFile.slice(0, -9), /cut short/],
    ['solana', '{"name":"placard"}', /not a Solana CLI key file/],
  ] as const)('a wrong %s key is named and not repeated (%#)', async (chain, text, message) => {
    await expect(preview(chain, text)).rejects.toThrow(message)
    await expect(preview(chain, text)).rejects.not.toThrow(text.slice(2, 14))
  })
})

/** SLIP-0010 from its definition, so that the library has something to disagree with. */
function solanaAddressAt(steps: number[] | null) {
  let node: Buffer = pbkdf2Sync(SOLANA_PHRASE, 'mnemonic', 2048, 64, 'sha512')
  if (steps) node = createHmac('sha512', 'ed25519 seed').update(node).digest()
  for (const step of steps ?? []) {
    const data = Buffer.concat([Buffer.of(0), node.subarray(0, 32), Buffer.alloc(4)])
    data.writeUInt32BE(2 ** 31 + step, 33)
    node = createHmac('sha512', node.subarray(32)).update(data).digest()
  }
  return Keypair.fromSeed(node.subarray(0, 32)).publicKey.toBase58()
}

async function candidates(chain: 'evm' | 'solana', phrase: string) {
  const found = await preview(chain, phrase)
  const rows = found.kind === 'phrase' ? found.candidates : []
  return Object.fromEntries(rows.map(({ source, address }) => [source, address]))
}

describe('a phrase', () => {
  test('gives the accounts of MetaMask and Ledger Live', async () => {
    expect(await candidates('evm', PHRASE)).toMatchObject({
      'MetaMask or Ledger Live account 1': ADDRESS,
      'MetaMask account 3': mnemonicToAccount(PHRASE, { addressIndex: 2 }).address,
      'Ledger Live account 3': mnemonicToAccount(PHRASE, { accountIndex: 2 }).address,
    })
  })

  test('gives the accounts of Phantom, Trust Wallet and solana-keygen', async () => {
    expect(await candidates('solana', SOLANA_PHRASE)).toMatchObject({
      'Phantom account 1': SOLANA_ADDRESS,
      'Phantom account 2': solanaAddressAt([44, 501, 1, 0]),
      'Trust Wallet': solanaAddressAt([44, 501, 0]),
      'solana-keygen': solanaAddressAt(null),
    })
  })
})

describe('addresses', () => {
  test('an EVM address is accepted exactly when viem accepts it, and given its capitals', async () => {
    const bytes = fc.uint8Array({ minLength: 20, maxLength: 20 })
    await fc.assert(
      fc.property(bytes, fc.integer({ min: 2, max: 41 }), (raw, at) => {
        const address = getAddress(toHex(raw))
        expect(readAddress('evm', `\ufeff ${address.toLowerCase()}\n`)).toEqual({ address })
        const slipped =
          address.slice(0, at) + address.charAt(at).toLowerCase() + address.slice(at + 1)
        expect(readAddress('evm', slipped).address).toBe(isAddress(slipped) ? address : undefined)
      }),
      { seed: 5 },
    )
  })

  test.each([
    ['evm', ADDRESS.replace('266', '267'), /EIP-55 checksum/],
    ['evm', ADDRESS.slice(0, -1), /40 characters/],
    ['evm', SOLANA_ADDRESS, /is a Solana address/],
    ['evm', KEY, /private key/],
    ['solana', ADDRESS, /is an EVM address/],
    ['solana', SOLANA_ADDRESS.replace('H', '0'), /not a Solana address/],
    ['solana', solanaKey, /private key/],
    ['solana', ' ', /Enter an address/],
  ] as const)('a wrong %s address is named (%#)', (chain, text, problem) => {
    expect(readAddress(chain, text)).toEqual({ problem: expect.stringMatching(problem) })
  })
})
