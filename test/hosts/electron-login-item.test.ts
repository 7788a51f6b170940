import { afterEach, expect, test, vi } from 'vitest'
import { loginItemOf } from '../../src/main/hosts/electron/login-item.ts'
import { defaultProfileDir } from '../../src/main/hosts/profile-dir.ts'

// The desktop tests run Electron on Linux, so only the login items of the other systems are played.
const system = await vi.hoisted(async () =>
  (await import('./login-item-stand-in.ts')).createLoginItem(),
)
vi.mock('electron', () => ({ app: { isPackaged: true, ...system } }))

const { platform, execPath } = process
const pretend = (values) =>
  Object.entries(values).forEach(([name, value]) => Object.defineProperty(process, name, { value }))
afterEach(() => pretend({ platform, execPath }))

test.for([
  ['darwin', defaultProfileDir, ''],
  ['win32', () => '/my profile', ' --profile "/my profile" --at-login'],
] as const)('on %s the system holds the login item', ([name, profile, args]) => {
  pretend({ platform: name, execPath: '/Program Files/Placard' })
  const item = loginItemOf(profile())
  system.item.approved = true
  item.write(true)
  expect(system.item.command).toBe(`"/Program Files/Placard"${args}`)
  expect(item.read()).toBe('on')
  system.item.approved = false
  expect(item.read()).toBe('needs_approval')
  item.write(false)
  expect(item.read()).toBe('off')
})

test('macOS cannot start another profile at login, and says so', () => {
  pretend({ platform: 'darwin' })
  const item = loginItemOf('/my profile')
  expect(item.read()).toBe('unavailable')
  expect(() => item.write(true)).toThrow('only the installed app, on its usual profile')
})
