import type { Topic } from '../../../../shared/contract/topics.ts'
import { toDay } from '../../../../shared/time.ts'
import type { Connection } from '../../../accounts/store.ts'
import type { Probe, Sight } from '../../../connection-check/probe.ts'
import { heldIf, judge, NEEDS_A_WRITE, notSeen } from '../../../connection-check/verdicts.ts'
import type { HttpReply } from '../../../net/http.ts'
import { errorSentenceOf, readJson } from '../../../net/reply.ts'
import type { Parts } from '../../../parts.ts'
import { ABSENT_ID } from '../assumptions.ts'
import { createVerseClient, type VerseRequest } from '../client.ts'
import { wireWorkspaceId } from '../workspace/identity.ts'
import { probeDetails } from './details.ts'
import { LISTS, probeLists } from './lists.ts'

export interface VerseProbe {
  get: <Value>(
    route: string,
    request: VerseRequest,
    read: (reply: HttpReply) => Value,
    options?: { isVital: boolean },
  ) => Promise<Sight<Value>>
  note: Probe['note']
  today: string
}

/** No window of VERSE's is longer, so a larger figure is a time of day. */
const LONGEST_RESET_SECONDS = 3600

const WRITES = [
  'A change takes the fields that a row is listed or created with.',
  'A forecast, a pairing and an upload answer as their examples do.',
  'An audit export gives its id, its status and a link.',
  'A webhook’s body has its id and the name of its event.',
]

/** About 20 GETs, under one token and no other of its workspace. */
export async function probeVerse(
  parts: Parts,
  probe: Probe,
  connection: Connection,
  surfaces: Topic[],
) {
  const { note } = probe
  const get: VerseProbe['get'] = (route, request, read, options) =>
    probe.look(
      route,
      async (api) => read(await createVerseClient({ ...parts, api }).send(connection, request)),
      options,
    )

  const me = await get(
    '/me',
    { path: '/me' },
    (reply) => ({ id: readJson(reply, wireWorkspaceId), headers: reply.headers }),
    { isVital: true },
  )
  note(
    '/me names the token’s workspace.',
    judge(me, ({ id }) => heldIf(id !== null, 'It has no id that Placard knows.')),
  )
  note(
    'X-RateLimit-Reset is a number of seconds to wait.',
    judge(me, ({ headers }) => {
      const reset = headers.get('x-ratelimit-reset')
      if (reset === null) return notSeen('The header was not sent.')
      return heldIf(Number(reset) <= LONGEST_RESET_SECONDS, 'It is not.')
    }),
  )

  const hidden = LISTS.find(({ topic }) => !surfaces.includes(topic))
  const path = hidden?.path ?? `/campaigns/${ABSENT_ID}`
  const refusal = await get(
    hidden?.path ?? '/campaigns/{no such id}',
    { path, query: { limit: '1' }, accept: [400, 403, 404, 422] },
    (reply) => reply,
  )
  const wasRefused = (ifSo: (reply: HttpReply) => ReturnType<typeof judge>) =>
    judge(refusal, (reply) => (reply.status >= 400 ? ifSo(reply) : notSeen('Nothing was refused.')))
  note(
    'A list outside the token’s scope gets 403.',
    hidden
      ? wasRefused(({ status }) => heldIf(status === 403, 'It gets another status.'))
      : notSeen('This token sees every list.'),
  )
  note(
    'An error has its sentence in “error.message”, “message”, “error” or “detail”.',
    wasRefused((reply) => heldIf(errorSentenceOf(reply) !== undefined, 'It has none there.')),
  )

  const verse = { get, note, today: toDay(parts.clock.now()) }
  await probeDetails(verse, surfaces, await probeLists(verse, surfaces))
  for (const statement of WRITES) note(statement, NEEDS_A_WRITE)
}
