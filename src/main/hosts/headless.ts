/**
 * The deb brings no Node, so its `placard` command and that command's sandbox run in the desktop
 * app's own program, which stops short of starting Chromium. See `packaged.ts`.
 */
const HEADLESS_ENTRIES = ['cli', 'sandbox'] as const

type HeadlessEntry = (typeof HEADLESS_ENTRIES)[number]

/** For the command line's code, which meets Electron in no other way. */
export const isInstalledCommand = 'electron' in process.versions

/**
 * What goes before the entry's own arguments. No page is opened, so Chromium's sandbox would have
 * nothing to hold, and asking for it would fail as root or in a systemd unit.
 */
export const headlessSwitches = (entry: HeadlessEntry) => [
  `--entry=${entry}`,
  '--no-sandbox',
  '--no-zygote',
  '--log-level=3',
  '--',
]

/** The entry that a program's arguments ask for, and its own arguments. Otherwise, undefined. */
export function readHeadlessArguments(args: string[]) {
  for (const entry of HEADLESS_ENTRIES) {
    const switches = headlessSwitches(entry)
    if (switches.every((each, index) => args[index] === each)) {
      return { entry, args: args.slice(switches.length) }
    }
  }
  return undefined
}
