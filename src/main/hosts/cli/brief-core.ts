import { createClient } from '../../../shared/contract/client.ts'
import type { MethodName, Reply } from '../../../shared/contract/methods.ts'
import { IN_FLIGHT } from '../../../shared/contract/payments.ts'
import { openCore } from '../../core.ts'
import { keepHeapSmall } from '../node/heap.ts'
import { nodeHost } from '../node/surroundings.ts'
import type { Link, LinkOptions } from './link.ts'

/** These start work, or keep something in memory, that would end with the command. */
const NEEDS_A_HOST = new Set<string>([
  'bulk.applyImport',
  'bulk.editCampaigns',
  'bulk.editScreens',
  'bulk.proceed',
  'bulk.retry',
  'bulk.undo',
  'bulk.update',
  'creatives.replace',
  'guards.check',
  'guards.undo',
  'restore.append',
  'restore.begin',
  'restore.finish',
  'restore.fromCopy',
  'sandbox.control',
  'sandbox.enter',
  'sandbox.leave',
  'sync.watch',
  'takeovers.end',
  'takeovers.prepareMessage',
  'takeovers.start',
  'uploads.append',
  'uploads.begin',
  'uploads.retry',
  'wallets.create',
  'wallets.draft',
] satisfies MethodName[])

/** A core for one command. It does not poll, listen or notify. */
export async function openBriefCore(
  { profileDir, say }: LinkOptions,
  release: () => void,
): Promise<Link> {
  const core = await openCore({ ...nodeHost(profileDir), brief: true, notify: () => {} })
  keepHeapSmall()

  async function call(method: string, input: unknown): Promise<Reply> {
    if (method === 'sandbox.status') return { result: { active: false, passphrase: null } }
    if (!NEEDS_A_HOST.has(method)) return core.call(method, input)
    const message = `${method} needs Placard to keep running. Open it or run \`placard serve\`, then try again.`
    return { error: { code: 'conflict', message } }
  }

  async function mentionPayments() {
    for (const state of IN_FLIGHT) {
      for (const { id, title } of (await createClient(core)('payments.list', { state })).rows) {
        say(
          `Nothing is following “${title}” (${id}) now. Open Placard or run \`placard serve\` to finish it.`,
        )
      }
    }
  }

  return {
    running: false,
    call,
    download: (path) => core.takeDownload(path).content(),
    async close() {
      try {
        await core.finishPayments(say)
        await mentionPayments()
      } finally {
        await core.close({ hold: false }).finally(release)
      }
    },
  }
}
