import { createCipheriv, pbkdf2Sync, scryptSync } from 'node:crypto'
import { scrypt } from '@noble/hashes/scrypt.js'
import { keccak256 } from 'viem'
import { ADDRESS, KEY } from './known-wallet.ts'

export const PASSWORD = 'the file’s own'

const salt = Buffer.alloc(32, 1)
const iv = Buffer.alloc(16, 2)
const derivations = {
  pbkdf2: {
    params: { c: 16, prf: 'hmac-sha256' },
    run: (password: string) => pbkdf2Sync(password, salt, 16, 32, 'sha256'),
  },
  scrypt: {
    params: { n: 16, r: 8, p: 1 },
    run: (password: string) => scryptSync(password, salt, 32, { N: 16 }),
  },
  'scrypt that OpenSSL refuses': {
    params: { n: 2 ** 16, r: 1, p: 1 },
    run: (password: string) => scrypt(password, salt, { N: 2 ** 16, r: 1, p: 1 }),
  },
}

/** A cheap version 3 keystore of the known wallet. */
export function keystoreFile({
  kdf = 'pbkdf2' as keyof typeof derivations,
  password = PASSWORD,
  key = KEY.slice(2),
} = {}) {
  const derived = derivations[kdf].run(password)
  const ciphertext = createCipheriv('aes-128-ctr', derived.subarray(0, 16), iv).update(key, 'hex')
  return {
    version: 3,
    address: ADDRESS.slice(2).toLowerCase(),
    crypto: {
      cipher: 'aes-128-ctr',
      cipherparams: { iv: iv.toString('hex') },
      ciphertext: ciphertext.toString('hex'),
      kdf: kdf.split(' ')[0],
      kdfparams: { ...derivations[kdf].params, dklen: 32, salt: salt.toString('hex') },
      mac: keccak256(Buffer.concat([derived.subarray(16), ciphertext])).slice(2),
    },
  }
}
