import type { MiddlewareHandler } from 'hono'
import { MINUTE, SECOND } from '../common/clock.ts'
import type { RateLimits } from '../common/rate-limits.ts'
import { Refusal } from '../common/refusal.ts'
import type { VerseEnv } from './request.ts'
import { SURFACES } from './tokens.ts'
import type { Workspace } from './workspace.ts'

export interface Grant {
  workspace: Workspace
  surfaces: string[]
  /** For an agency's token: the workspaces that it may act for. */
  clients?: { find: (id: string) => { workspace: Workspace } | undefined }
  readOnly?: boolean
  revoked?: boolean
}

const BURST = { requests: 200, perMs: SECOND }
const SUSTAINED = { requests: 600, perMs: MINUTE }
const HEAVY = { requests: 50, perMs: MINUTE }

/** Checks the token, its rate limits and its scope, in that order and before any routing. */
export function access(
  grants: Map<string, Grant>,
  limits: RateLimits,
): MiddlewareHandler<VerseEnv> {
  return async (c, next) => {
    const token = /^Bearer (\S+)$/i.exec(c.req.header('Authorization') ?? '')?.[1] ?? ''
    const grant = grants.get(token)
    if (!grant || grant.revoked) {
      throw new Refusal(401, 'invalid_token', 'The API token is missing, unknown or revoked.')
    }
    const surface = c.req.path.split('/')[2] ?? ''

    const burst = limits.take(`${token} burst`, BURST)
    const sustained = limits.take(token, SUSTAINED)
    const isHeavy = surface === 'forecasts' || c.req.path === '/v1/audit/export'
    const shown = isHeavy ? limits.take(`${token} ${surface}`, HEAVY) : sustained
    c.header('X-RateLimit-Limit', String(shown.limit))
    c.header('X-RateLimit-Remaining', String(shown.remaining))
    c.header('X-RateLimit-Reset', String(shown.resetSeconds))
    const exceeded = [burst, sustained, shown].filter(({ allowed }) => !allowed)
    if (exceeded.length > 0) {
      c.header('Retry-After', String(Math.max(...exceeded.map((each) => each.resetSeconds))))
      throw new Refusal(429, 'rate_limited', 'Too many requests for this token.')
    }

    if (grant.readOnly && c.req.method !== 'GET') {
      throw new Refusal(403, 'read_only_token', 'A read-only token can only call GET.')
    }
    if (SURFACES.includes(surface) && !grant.surfaces.includes(surface)) {
      throw new Refusal(403, 'insufficient_scope', `This token cannot use ${surface}.`)
    }
    if (surface === 'agency' && !grant.clients) {
      throw new Refusal(403, 'insufficient_scope', 'This token is not an agency’s.')
    }
    const named = c.req.header('X-Workspace-Id') ?? grant.workspace.id
    const workspace =
      named === grant.workspace.id ? grant.workspace : grant.clients?.find(named)?.workspace
    if (!workspace)
      throw new Refusal(403, 'foreign_workspace', `This token cannot act for ${named}.`)
    c.set('workspace', workspace)
    await next()
  }
}
