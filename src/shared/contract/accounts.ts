import { z } from 'zod'
import { services } from '../services/list.ts'
import { bareUrl, id, instant, line, readWarnings } from './common.ts'
import { command, nothing, query } from './define.ts'
import { topic } from './topics.ts'

const declared = services.map(({ service }) => service)

export const serviceId = z.enum(declared.map((each) => each.id))
export type ServiceId = z.infer<typeof serviceId>

export const serviceNames = Object.fromEntries(
  declared.map((each) => [each.id, each.name]),
) as Record<ServiceId, string>

const secret = z
  .string()
  .trim()
  .min(1, 'Paste it here.')
  .max(1024, 'That is too long to be a key.')
  .regex(/^[\x21-\x7e]*$/, 'A key has no spaces or accents. Copy it again.')

type KeyName = (typeof declared)[number]['keys'][number]
const keys = declared.flatMap((each) => each.keys.map((name) => [name, secret]))

export const credentials = z
  .object(Object.fromEntries(keys) as Record<KeyName, typeof secret>)
  .partial()
export type Credentials = z.infer<typeof credentials>

const account = z.object({
  id,
  service: serviceId,
  label: z.string(),
  baseUrl: z.string(),
  /** What these credentials may see. The sidebar shows a view when some account has its topic. */
  surfaces: z.array(topic),
  readOnly: z.boolean(),
  staging: z.boolean(),
  /** When the present credentials were entered. */
  keyedAt: instant,
  /** For an agency's client: the agency's account, whose token and request limits it shares. */
  parentId: id.nullable(),
  /** For an agency's client: its workspace at the service. */
  workspaceId: id.nullable(),
  /** For a further token of a workspace: the account that holds its data. Either id reaches it. */
  sameAs: id.nullable(),
  /** For one of a workspace's several tokens: the service has refused it. */
  isRefused: z.boolean(),
})
export type Account = z.infer<typeof account>

/** `warnings` says where the service did not name the workspace, and what Placard went by. */
const checkedAccount = account.extend({ warnings: z.array(z.string()) })
export type CheckedAccount = z.infer<typeof checkedAccount>

const syncState = z.object({
  accountId: id,
  job: z.string(),
  topic,
  running: z.boolean(),
  /** When this job last succeeded: the age of its data. */
  syncedAt: instant.nullable(),
  nextAt: instant.nullable(),
  error: z.object({ code: z.string(), message: z.string() }).nullable(),
  /** The first 20 of what the last run could not read and left out, and how many there were. */
  skipped: z.array(z.string()),
  skippedCount: z.int(),
  /** Any other way in which the last read was not whole, in sentences. */
  gaps: z.array(z.string()),
})
export type SyncState = z.infer<typeof syncState>

const baseUrl = bareUrl.transform((text) => new URL(text).href.replace(/\/+$/, ''))

export const accountMethods = {
  'accounts.add': command({
    summary: 'Check credentials with a service, store them in the vault and start polling.',
    input: z.object({
      service: serviceId,
      label: line('a name', 80),
      baseUrl: baseUrl.optional(),
      credentials: credentials.default({}),
    }),
    output: checkedAccount,
  }),
  'accounts.list': query({
    summary:
      'Connected accounts, oldest first, then agencies’ clients by name. To count each workspace once, leave out those with `sameAs`.',
    reads: ['accounts'],
    input: nothing,
    output: z.object({ rows: z.array(account) }),
  }),
  'accounts.rename': command({
    summary: 'Change the name Placard shows for an account.',
    input: z.object({ id, label: line('a name', 80) }),
    output: account,
  }),
  'accounts.rekey': command({
    summary:
      'Replace an account’s credentials, once the service accepts the new ones for the same workspace. Give `sameWorkspace` where Placard cannot tell.',
    input: z.object({ id, credentials, sameWorkspace: z.boolean().default(false) }),
    output: checkedAccount,
  }),
  'accounts.previewRemoval': query({
    summary: 'What removing an account would delete.',
    reads: ['accounts', 'guards', 'plans', 'screens', 'ingress', 'bulk'],
    input: z.object({ id }),
    output: z.object({
      /** Another token is connected for its workspace, and keeps what the operator made there. */
      keepsWorkspace: z.boolean(),
      /** What no other token sees. */
      surfaces: z.array(topic),
      clients: z.int(),
      /** What the operator made and would lose, such as `2 spend caps`. */
      ownData: z.array(z.string()),
    }),
  }),
  'accounts.remove': command({
    summary:
      'Forget an account’s credentials and, unless its workspace has another token, its data and guards. The service is not told.',
    input: z.object({ id }),
    output: nothing,
  }),
  'accounts.sync': command({
    summary:
      'Sync an account and its clients, or some topics, now. Returns when the sync has ended.',
    input: z.object({ id, topics: z.array(topic).optional() }),
    output: z.object(readWarnings),
  }),
  'sync.status': query({
    summary: 'The state of every polling job.',
    reads: ['sync'],
    input: nothing,
    output: z.object({ rows: z.array(syncState) }),
  }),
  'sync.watch': command({
    summary: 'Poll these topics faster for the next 45 seconds, because they are on screen.',
    input: z.object({ topics: z.array(topic).max(100) }),
    output: nothing,
  }),
}
