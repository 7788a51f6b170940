import type { Topic } from '../../../../shared/contract/topics.ts'
import { hasCode, PlacardError } from '../../../../shared/errors.ts'
import type { Accounts, Connection, Token } from '../../../accounts/store.ts'

/** By the first segment of a path: the surface of a token that may call it. */
const SURFACES: Partial<Record<string, Topic>> = {
  campaigns: 'campaigns',
  forecasts: 'campaigns',
  reporting: 'campaigns',
  creatives: 'creatives',
  screens: 'screens',
  pairing: 'screens',
  playlists: 'playlists',
  payouts: 'payouts',
  invoices: 'invoices',
  agency: 'clients',
  audit: 'audit',
}

/** The paths whose refusal shows that a token has lost a surface, and not just one row. */
const LIST = /^\/(campaigns|creatives|screens|playlists|payouts|invoices|agency\/clients|audit)$/

/**
 * The likeliest first. The order does not vary by chance, so a write that is sent again goes under
 * the token that holds its idempotency key.
 */
function candidates(tokens: Token[], surface: Topic | undefined, isWrite: boolean): Token[] {
  const sees = (token: Token) => surface === undefined || token.surfaces.includes(surface)
  const rank = (token: Token) =>
    4 * Number(!sees(token)) + 2 * Number(token.isRefused) + Number(token.readOnly)
  const ranked = tokens.toSorted((a, b) => rank(a) - rank(b))
  if (!isWrite) return ranked
  const seeing = ranked.filter(sees)
  if (seeing.length === 0 || seeing.some(({ readOnly }) => !readOnly))
    return ranked.filter(({ readOnly }) => !readOnly)
  const message = `Only “${seeing[0]?.label}” sees ${surface}, and its token is read-only. Connect one that can change them.`
  throw new PlacardError('read_only', message)
}

/** Sends a request under one of a workspace's tokens, and under the next if VERSE refuses that one. */
export async function withToken<Reply extends { status: number }>(
  accounts: Accounts,
  accountId: string,
  { path, method = 'GET' }: { path: string; method?: string | undefined },
  send: (connection: Connection) => Promise<Reply>,
): Promise<Reply> {
  const tokens = accounts.tokensOf(accountId)
  if (tokens.length === 1) return send(accounts.connection(accountId))
  const surface = SURFACES[path.split('/')[1] ?? '']
  const listed = method === 'GET' && LIST.test(path) ? surface : undefined
  /** The refusal of the likeliest token is the one to report. */
  let first: PlacardError | undefined
  let unrelated: PlacardError | undefined
  for (const token of candidates(tokens, surface, method !== 'GET')) {
    try {
      const reply = await send(token.connection())
      accounts.noteRefusal(token, false)
      if (listed && reply.status < 300) accounts.noteScope(token, listed, true)
      return reply
    } catch (error) {
      if (hasCode(error, 'token_refused')) {
        accounts.noteRefusal(token, true)
        const named = new PlacardError(error.code, `“${token.label}”: ${error.message}`)
        if (surface && token.surfaces.includes(surface)) first ??= named
        else unrelated ??= named
      } else if (hasCode(error, 'out_of_scope') || (listed && hasCode(error, 'not_found'))) {
        if (listed && error.code === 'out_of_scope') accounts.noteScope(token, listed, false)
        first ??= error
      } else throw error
    }
  }
  throw (
    first ??
    unrelated ??
    new PlacardError('read_only', 'Every token of this workspace is read-only.')
  )
}
