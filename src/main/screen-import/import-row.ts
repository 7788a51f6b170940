import { type Screen, type ScreenChange, screenChange } from '../../shared/contract/screens.ts'
import { PlacardError } from '../../shared/errors.ts'
import { fromInert } from '../files/csv.ts'
import { tidy } from '../files/read-csv.ts'
import { fold } from '../store/search.ts'
import { VENUE_DEFAULT } from '../changes/words.ts'
import { ratiosIn } from './ad-ratio-column.ts'
import { EDITABLE_CELLS, type ExportedCell, type WasExported } from './export-check.ts'

export const COLUMNS = {
  id: ['id', 'screenid'],
  account: ['account'],
  label: ['label', 'screenlabel'],
  venueId: ['venueid'],
  venueName: ['venuename', 'venue'],
  adRatio: ['adratio', 'adratiopercent', 'adfillratio', 'adfill'],
  playlistId: ['playlistid'],
  playlistName: ['playlistname', 'playlist'],
  check: ['exportcheck'],
}
export type Cells = Partial<Record<keyof typeof COLUMNS, string>>

/** An account's venues or playlists. The id null stands for the venue's default playlist. */
export type Directory = ReturnType<typeof directoryOf>

const keyOf = (name: string) => fold(name).replace(/\s+/g, ' ').trim()

export function directoryOf(things: { id: string | null; name: string }[]) {
  const byName = Map.groupBy(things, ({ name }) => keyOf(name))
  const byId = new Map(things.map(({ id }) => [id ?? VENUE_DEFAULT, id]))
  return {
    withId: (id: string) => (byId.has(id) ? byId.get(id) : byId.get(id.toLowerCase())),
    named: (name: string) =>
      (byName.get(keyOf(name)) ?? byName.get(keyOf(fromInert(name))) ?? []).map(({ id }) => id),
  }
}

export const problem = (message: string) => new PlacardError('invalid_input', message)

/**
 * What a row's id and name cells point at. Where both are filled they must agree, unless the id
 * is only the one that the screen has already.
 */
function choose(
  noun: string,
  directory: Directory,
  {
    id,
    name,
    current,
  }: Record<'id' | 'name', string | undefined> & { current: string | null | undefined },
) {
  const identify = (text: string) => (text === current ? current : directory.withId(text))
  let chosen = id === undefined ? undefined : identify(id)
  if (id !== undefined && chosen === undefined) {
    // VERSE cannot list venues, so one with no screens yet is unknown here.
    if (noun !== 'venue' || !/^ven_\S+$/.test(id))
      throw problem(`There is no ${noun} with the id “${id}”.`)
    chosen = id
  }
  if (name === undefined || name === id) return chosen

  const byId = identify(name)
  const named = byId === undefined ? directory.named(name) : [byId]
  if (chosen !== undefined && named.includes(chosen)) return chosen
  if (chosen !== undefined && chosen !== current) {
    throw problem(
      `The ${noun} id “${id}” is not the ${noun} named “${name}”. Clear the cell that you do not mean, or delete its column.`,
    )
  }
  if (current !== undefined && named.includes(current)) return current
  if (named.length === 1) return named[0]
  throw problem(
    named.length === 0
      ? `There is no ${noun} named “${name}”. Check the spelling, or give its id.`
      : `${named.length} ${noun}s are named “${name}”. Give its id in a “${noun} id” column.`,
  )
}

function newLabel(cell: string | undefined, current: string): string | undefined {
  if (cell === undefined || [cell, fromInert(cell).trim()].includes(tidy(current))) return undefined
  if (cell.includes('\uFFFD'))
    throw problem(`The label “${cell}” has a damaged character. Type it again.`)
  const { data, error } = screenChange.shape.label.safeParse(fromInert(cell))
  if (error) throw problem(`The label cannot be used. ${error.issues[0]?.message}`)
  return data
}

/** The cells of an exported row that someone has edited since. */
export function editedCells(cells: Cells, wasExported: WasExported): Cells {
  const isEdited = (cell: ExportedCell, text: string) =>
    !(cell === 'adRatio' ? ratiosIn(text) : [text, fromInert(text)]).some((value) =>
      wasExported(cell, value),
    )
  return Object.fromEntries(
    EDITABLE_CELLS.flatMap((cell) =>
      cells[cell] && isEdited(cell, cells[cell]) ? [[cell, cells[cell]]] : [],
    ),
  )
}

export interface RowContext {
  venues: Directory
  playlists: Directory
  readAdRatio: (cell: string, current: number | undefined) => number
}

/** The fields in which a row differs from its screen. A blank cell changes nothing. */
export function changeIn(cells: Cells, screen: Screen, context: RowContext): ScreenChange {
  const wanted: ScreenChange = {
    label: newLabel(cells.label, screen.label),
    venueId:
      choose('venue', context.venues, {
        id: cells.venueId,
        name: cells.venueName,
        current: screen.venueId,
      }) ?? undefined,
    adRatio:
      cells.adRatio === undefined ? undefined : context.readAdRatio(cells.adRatio, screen.adRatio),
    playlistId: choose('playlist', context.playlists, {
      id: cells.playlistId,
      name: cells.playlistName,
      current: screen.playlistId,
    }),
  }
  const changed = screenChange
    .keyof()
    .options.filter((field) => wanted[field] !== undefined && wanted[field] !== screen[field])
  return Object.fromEntries(changed.map((field) => [field, wanted[field]]))
}
