import { createInterface } from 'node:readline'
import { PlacardError } from '../../../shared/errors.ts'
import { SECOND } from '../../../shared/time.ts'
import { cancelled } from '../../clock.ts'
import { type Manifest, manifest } from './manifest.ts'

/** What a Node child process and an Electron utility process have in common. */
export interface SandboxChild {
  stdout: NodeJS.ReadableStream | null
  stderr: NodeJS.ReadableStream | null
  exited: Promise<unknown>
  kill: () => void
}

export type SpawnSandbox = (args: string[]) => SandboxChild

export interface SandboxProcess {
  manifest: Manifest
  stop: () => Promise<void>
}

const START_TIMEOUT_MS = 60 * SECOND
const KEPT_COMPLAINT = 600

export async function startSandboxProcess(
  spawn: SpawnSandbox,
  signal: AbortSignal,
): Promise<SandboxProcess> {
  if (signal.aborted) throw cancelled()
  const flags = process.env.PLACARD_SANDBOX_ARGS?.match(/\S+/g) ?? []
  const child = spawn([...flags, '--parent-pid', String(process.pid)])
  let complaint = ''
  child.stderr?.on('data', (chunk) => {
    complaint = (complaint + String(chunk)).slice(0, KEPT_COMPLAINT)
  })

  async function stop() {
    child.kill()
    await child.exited
  }

  const timeout = setTimeout(child.kill, START_TIMEOUT_MS)
  signal.addEventListener('abort', child.kill)
  try {
    const line = await Promise.race([firstLine(child.stdout), child.exited])
    return { manifest: manifest.parse(JSON.parse(String(line))), stop }
  } catch (cause) {
    await stop()
    const reason = complaint.trim() || 'it gave no address to connect to. Try again.'
    throw new PlacardError('unreachable', `The sandbox did not start: ${reason}`, { cause })
  } finally {
    clearTimeout(timeout)
    signal.removeEventListener('abort', child.kill)
  }
}

function firstLine(input: NodeJS.ReadableStream | null): Promise<string> {
  return new Promise((resolve) => input && createInterface({ input }).once('line', resolve))
}
