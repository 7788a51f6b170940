/** The system's record of one login item, read and written as Electron's C++ does it. */
export function createLoginItem() {
  const item = { command: '', approved: true }
  const quoted = (word: string) => (/[ \\"]/.test(word) ? `"${word.replaceAll('"', '\\"')}"` : word)
  const commandOf = (path: string, args: string[]) =>
    [path.replace(/^"(.*)"$/, '$1'), ...args].map(quoted).join(' ')
  const programOf = (command: string) => /^"([^"]*)"|^\S*/.exec(command)?.findLast(Boolean)

  return {
    item,
    setLoginItemSettings: ({ openAtLogin, path = process.execPath, args = [] }) => {
      item.command = openAtLogin ? commandOf(path, args) : ''
    },
    getLoginItemSettings: ({ path = process.execPath, args = [] } = {}) => {
      const { command, approved } = item
      return {
        openAtLogin: command === commandOf(path, args),
        executableWillLaunchAtLogin: approved && programOf(command) === programOf(path),
        status: command ? (approved ? 'enabled' : 'requires-approval') : 'not-registered',
      }
    },
  }
}
