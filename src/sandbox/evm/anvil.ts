import { type ChildProcess, spawn } from 'node:child_process'
import { createRequire } from 'node:module'

function anvilBinary(): string {
  const { platform, arch } = process
  const name = `@foundry-rs/anvil-${platform}-${arch === 'x64' ? 'amd64' : arch}`
  try {
    const file = `${name}/bin/anvil${platform === 'win32' ? '.exe' : ''}`
    // A program cannot be run from inside Electron's archive.
    return createRequire(import.meta.url)
      .resolve(file)
      .replace(/app\.asar(?=[/\\])/, '$&.unpacked')
  } catch (cause) {
    throw new Error(`The local chains need the package ${name}, which is not installed.`, { cause })
  }
}

/**
 * A process that is killed outright cannot stop its children, but its pipes close. So a shell waits
 * on one, and kills the child unless it is told that the child has gone. Windows does this itself.
 */
function killWhenOrphaned(child: ChildProcess) {
  if (process.platform === 'win32' || child.pid === undefined) return
  const script = `trap '' INT TERM HUP; read -r gone || kill -9 ${child.pid}`
  const watcher = spawn('/bin/sh', ['-c', script], { stdio: ['pipe', 'ignore', 'ignore'] })
  watcher.on('error', () => {}).stdin.on('error', () => {})
  child.once('exit', () => watcher.stdin.end('gone\n'))
}

export interface Anvil {
  url: Promise<string>
  stop: () => Promise<void>
}

/** A fresh, empty chain. It mines each transaction at once and, unless still, every two seconds. */
export function startAnvil({ chainId, still }: { chainId: number; still: boolean }): Anvil {
  const flags = [
    '--host',
    '127.0.0.1',
    '--port',
    '0',
    '--chain-id',
    String(chainId),
    '--accounts',
    '0',
  ]
  // Without a bound on history, anvil spills old states into the home directory.
  flags.push('--prune-history', '256')
  if (!still) flags.push('--block-time', '2', '--mixed-mining')
  const child = spawn(anvilBinary(), flags, {
    stdio: ['ignore', 'pipe', 'pipe'],
    windowsHide: true,
  })

  const kill = () => child.kill('SIGKILL')
  killWhenOrphaned(child)
  const closed = new Promise<void>((resolve) => child.once('close', () => resolve()))

  const url = new Promise<string>((resolve, reject) => {
    let output = ''
    const read = (chunk: Buffer) => {
      output += chunk.toString()
      const address = /Listening on (127\.0\.0\.1:\d+)\s/.exec(output)?.[1]
      if (!address) return
      for (const stream of [child.stdout, child.stderr]) stream.off('data', read).resume()
      resolve(`http://${address}`)
    }
    for (const stream of [child.stdout, child.stderr]) stream.on('data', read)
    child.once('error', reject)
    void closed.then(() => reject(new Error(`anvil stopped while starting: ${output.slice(-500)}`)))
  })

  return {
    url,
    stop: () => {
      kill()
      return closed
    },
  }
}
