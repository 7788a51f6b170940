import { hasCode, invalidField, PlacardError } from '../../../shared/errors.ts'
import type { Access, Connection } from '../../accounts/store.ts'
import { isWebPage, readJson, webPageError } from '../../net/reply.ts'
import { ABSENT_ID } from './assumptions.ts'
import type { VerseClient } from './client.ts'
import type { Surface } from './surface.ts'
import { wireWorkspaceId } from './workspace/identity.ts'

const TOKEN_FIELD = 'credentials.token'

/** Surfaces with a documented PATCH, which the test for write access needs. */
const PATCHABLE = new Set(['campaigns', 'screens', 'playlists'])

/** Finds what a token may do by trying it, with requests that change nothing. */
export async function checkAccess(
  verse: VerseClient,
  surfaces: Surface[],
  connection: Connection,
): Promise<Access> {
  const { token } = connection.credentials
  if (!token) throw invalidField(TOKEN_FIELD, 'Paste a VERSE token, from Settings → API keys.')

  let remoteId: string | null
  try {
    remoteId = readJson(await verse.send(connection, { path: '/me' }), wireWorkspaceId)
  } catch (error) {
    if (hasCode(error, 'token_refused')) {
      throw new PlacardError(error.code, error.message, {
        fields: { [TOKEN_FIELD]: error.message },
      })
    }
    if (hasCode(error, 'not_found')) {
      throw invalidField('baseUrl', 'VERSE’s API is not at this address. It should end in /v1.')
    }
    throw error
  }

  const statuses = await Promise.all(
    surfaces.map(async ({ root }) => {
      const request = { path: root, query: { limit: '1' }, accept: [403, 404] }
      return (await verse.send(connection, request)).status
    }),
  )
  const visible = surfaces.filter((_, index) => statuses[index] === 200)
  const patchable = visible.find(({ topic }) => PATCHABLE.has(topic))
  const probe =
    patchable &&
    (await verse.send(connection, {
      method: 'PATCH',
      path: `${patchable.root}/${ABSENT_ID}`,
      body: {},
      idempotencyKey: crypto.randomUUID(),
      accept: [400, 403, 404, 405, 422],
    }))
  if (probe?.status === 403 && isWebPage(probe)) throw webPageError(probe)
  return {
    surfaces: visible.map(({ topic }) => topic),
    readOnly: probe?.status === 403 || probe?.status === 405,
    staging: token.startsWith('sk_test_'),
    remoteId,
  }
}
