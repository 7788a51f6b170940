import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

/** @param {string} name */
export function findOnPath(name) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean)
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path))
}

/** The browser that tests drive. Outside Linux, Chrome and Edge are not put on PATH. */
export function findChromium() {
  const onPath = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'].map(
    findOnPath,
  )
  const installed = [
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    String.raw`C:\Program Files\Google\Chrome\Application\chrome.exe`,
    String.raw`C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe`,
  ]
  return [...onPath, ...installed].find((path) => path && existsSync(path))
}
