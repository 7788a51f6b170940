import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratchParts } from './parts.ts'

test('the log keeps no secret, no URL past its origin and no field of an error', () => {
  const { dir, log } = scratchParts()
  log.conceal('sk_live_secret')
  const cause = new Error(
    'at https://me:pw@rpc.example/v2/path-key?key=query-key with sk_live_secret',
  )
  const error = Object.assign(new Error('failed', { cause }), { headers: 'header-key' })
  log.error('A call failed', { error })
  const entry = readFileSync(join(dir, 'logs/placard.log'), 'utf8')
  expect(JSON.parse(entry).error).toContain('at https://rpc.example with [secret]')
  expect(entry).not.toMatch(/-key|sk_live|me:pw/)
})
