import { chromium } from 'playwright-core'
import { findChromium } from './find-program.js'

/** For the system's Chromium, able to reach nothing but this computer. */
export function chromiumOptions() {
  const executablePath = findChromium()
  if (!executablePath) throw new Error('Chromium is not on PATH. `npm test` says how to get it.')
  return {
    executablePath,
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-quic',
      '--disable-sync',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE *.localhost, EXCLUDE localhost',
    ],
  }
}

/** @param {string[]} switches */
export function launchChromium(switches = []) {
  const { executablePath, args } = chromiumOptions()
  return chromium.launch({ executablePath, args: [...args, ...switches] })
}
