import { expect, test } from 'vitest'
import { stateOf } from '../../src/main/hosts/electron/tray-view.ts'

test.for([
  [null, 0, false, 'calm'],
  ['info', 0, false, 'calm'],
  ['warning', 0, false, 'warning'],
  [null, 2, false, 'warning'],
  ['warning', 2, true, 'paused'],
  ['problem', 0, false, 'problem'],
  ['problem', 0, true, 'problem'],
] as const)('worst alert %s, %i approvals, paused %s: %s', ([worst, approvals, paused, state]) => {
  expect(stateOf(worst, approvals, paused)).toBe(state)
})
