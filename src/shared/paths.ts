import type { Ref } from './contract/common.ts'

/** The view of one thing, like `/screens/{accountId}/{id}`. */
export function pathTo(list: string, { accountId, id }: Ref): string {
  return `/${list}/${accountId}/${encodeURIComponent(id)}`
}

export const SCHEDULES_PATH = '/playlists/schedules'
export const NEW_TAKEOVER_PATH = '/takeovers/new'
