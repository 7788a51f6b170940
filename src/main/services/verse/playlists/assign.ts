import type { Ref } from '../../../../shared/contract/common.ts'
import type { Output } from '../../../../shared/contract/methods.ts'
import { hasCode, PlacardError } from '../../../../shared/errors.ts'
import { plural } from '../../../../shared/plural.ts'
import type { AdPlatform } from '../../../edits/ad-platform.ts'

/** Puts a playlist on each screen in turn. One that fails does not stop the others. */
export async function assignPlaylist(
  screens: AdPlatform['screens'],
  { accountId, id: playlistId }: Ref,
  screenIds: string[],
): Promise<Output<'playlists.assign'>> {
  const ids = [...new Set(screenIds)]
  const batch = screens.batch(
    accountId,
    ids.map((id) => ({ id })),
    { lane: 'change' },
  )
  const failures: { screenId: string; message: string }[] = []
  const unanswered: string[] = []
  for (const [index, screenId] of ids.entries()) {
    try {
      const { fields } = await batch.edit(screenId, { playlistId })
      if (fields[0]?.outcome === 'unconfirmed') unanswered.push(screenId)
    } catch (error) {
      if (!(error instanceof PlacardError) || hasCode(error, 'read_only')) throw error
      // Trouble that is not this screen's own would only be met again by each of the rest.
      const isOwn = hasCode(error, 'not_found', 'service_rejected', 'conflict', 'contradicted')
      const failed = isOwn ? [screenId] : ids.slice(index)
      failures.push(...failed.map((each) => ({ screenId: each, message: error.message })))
      if (!isOwn) break
    }
  }

  await batch.readBack()
  const unconfirmed: string[] = []
  for (const id of unanswered) {
    try {
      if (screens.check({ accountId, id }, { playlistId }) === 'unconfirmed') unconfirmed.push(id)
    } catch (error) {
      if (!hasCode(error, 'contradicted')) throw error
      failures.push({ screenId: id, message: error.message })
    }
  }
  const warning = `VERSE has not confirmed the playlist on ${plural(unconfirmed.length, 'screen')}.`
  return {
    assigned: ids.length - failures.length,
    failures,
    unconfirmed,
    warnings: unconfirmed.length > 0 ? [warning] : [],
  }
}
