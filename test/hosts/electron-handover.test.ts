import { expect, onTestFinished, test } from 'vitest'
import { startConsole } from '../support/console.ts'
import { launchBuiltApp } from './electron-stand-in/launch.ts'

test('the desktop app hands over to a Node host that has the profile', async () => {
  const owner = await startConsole()
  onTestFinished(async () => void (await owner.stop()))

  const { seen, exited } = launchBuiltApp([`--profile=${owner.profile}`])
  expect(await exited).toBe(0)
  expect(seen.opened).toEqual([`${owner.url}/?token=${owner.token}`])
  expect(seen.windows).toEqual([])
})
