import { expect, test } from 'vitest'
import { coreMethods } from '../../src/shared/contract/methods.ts'
import { sources } from './sources.ts'

const main = sources.filter(({ path }) => path.startsWith('main/'))
const filesWith = (pattern: RegExp) =>
  main.filter(({ text }) => pattern.test(text)).map(({ path }) => path.slice('main/'.length))

test('JSON is parsed only by a schema, or into an unknown value from outside', () => {
  expect(filesWith(/JSON\.parse\([^\n]*\) as (?!unknown)/)).toEqual([])
  // What Placard stored is read through store/stored.ts. These check their input themselves.
  expect(filesWith(/JSON\.parse\b/)).toEqual([
    'backup/header.ts',
    'hosts/cli/call-input.ts',
    'hosts/node/routes.ts',
    'hosts/sandbox/process.ts',
    'ingress/body.ts',
    'net/reply.ts',
    'payments/offline/files.ts',
    'payments/solana/unsigned.ts',
    'store/stored.ts',
    'vault/format.ts',
    'wallets/secret.ts',
  ])
})

test('there is one backoff formula', () => {
  expect(filesWith(/\* 2 \*\* [(a-z]/)).toEqual(['backoff.ts'])
})

// `mergeHandlers` cannot see a name that a spread inside one group has already replaced.
test('no method has a handler in two files', () => {
  const handled = main.flatMap(({ text }) => {
    const code = text.replaceAll(/^(export )?interface [^]*?^\}/gm, '')
    const keys = code.matchAll(/^\s+(?:async )?'(\w+\.\w+)'(?:\(|:(?! '))/gm)
    return [...new Set(keys.map(([, name]) => name))]
  })
  const names = handled.filter((name) => Object.hasOwn(coreMethods, name))
  expect(names.length).toBeGreaterThan(150)
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([])
})
