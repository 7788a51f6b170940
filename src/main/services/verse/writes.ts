import type { Topic } from '../../../shared/contract/topics.ts'
import { hasCode } from '../../../shared/errors.ts'
import type { EditOptions } from '../../edits/editor.ts'
import type { HttpReply } from '../../net/http.ts'
import type { VerseParts } from './surface.ts'

interface Patch {
  accountId: string
  topic: Topic
  path: string
  body: object
}

/** Sends an edit under the caller's idempotency key, or else under one that is stored for it. */
export async function patch<Result>(
  { verse, scheduler }: VerseParts,
  { accountId, topic, path, body }: Patch,
  { lane, key, withdraw }: EditOptions,
  readReply: (reply: HttpReply) => Result,
): Promise<Result> {
  const request = { method: 'PATCH', path, body, lane, withdraw } as const
  if (!key) return verse.write(accountId, { ...request, topic }, readReply)
  try {
    return readReply(await verse.sendFor(accountId, { ...request, idempotencyKey: key }))
  } catch (error) {
    if (hasCode(error, 'not_found', 'conflict')) scheduler.runSoon(accountId, topic)
    throw error
  }
}
