import { spawn } from 'node:child_process'
import Conf from 'conf'
import type { Host } from '../../host.ts'
import { uploadDirectly } from '../../net/upload.ts'
import { headlessSwitches, isInstalledCommand } from '../headless.ts'
import { chooseKeychain } from '../keychain-choice.ts'
import type { Surroundings } from '../profiles.ts'
import { settingsIn, settingsOptions } from '../settings.ts'
import { onWake } from './wake-watch.ts'

export async function openInBrowser(url: string): Promise<void> {
  const { default: open } = await import('open')
  await open(url)
}

export function nodeHost(profileDir: string): Omit<Host, 'notify'> {
  return {
    profileDir,
    settings: settingsIn(new Conf(settingsOptions(profileDir))),
    keychain: chooseKeychain(),
    fetch,
    upload: uploadDirectly,
    openLink: openInBrowser,
    onResume: onWake,
  }
}

export function nodeSurroundings(
  profileDir: string,
  sandboxEntry: string,
): Omit<Surroundings, 'notify'> {
  return {
    ...nodeHost(profileDir),
    spawnSandbox(args) {
      const entry = isInstalledCommand ? headlessSwitches('sandbox') : [sandboxEntry]
      const child = spawn(process.execPath, [...entry, ...args], { stdio: 'pipe' })
      return {
        stdout: child.stdout,
        stderr: child.stderr,
        exited: new Promise((resolve) => child.on('close', resolve).on('error', resolve)),
        kill: () => child.kill(),
      }
    },
  }
}
