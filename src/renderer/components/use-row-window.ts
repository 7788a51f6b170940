import { useWindowEvent } from '@mantine/hooks'
import { hashKey, queryOptions, useQuery } from '@tanstack/react-query'
import { type UIEvent, useLayoutEffect, useRef, useState } from 'react'
import type { Page } from '../../shared/contract/common.ts'
import type { Input, Output, QueryName } from '../../shared/contract/methods.ts'
import { call } from '../app/bridge.ts'
import { topicsReadBy } from '../app/contract-facts.ts'
import { keepWithinAccount, queryClient } from '../app/data.ts'
import { useWindowHeight } from './use-wide.ts'

export type ListName = {
  [Name in QueryName]: Output<Name> extends Page<object> ? Name : never
}[QueryName]
export type ListInput<Name extends ListName> = Omit<Input<Name>, 'offset' | 'limit'>
export type ListRow<Name extends ListName> =
  Output<Name> extends Page<infer Row extends object> ? Row : never

/** Rows are read in steps, with at least half a step to spare on each side of those in view. */
const STEP = 30
const OVERSCAN = 2
/** A page's header and a list's own take at least this much of the window. */
const ABOVE_ANY_LIST = 90
/** No browser lays out an element much taller than this. */
const TALLEST = 16_000_000

function rowsOptions<Name extends ListName>(
  method: Name,
  input: ListInput<Name>,
  { top, fit }: { top: number; fit: number },
) {
  const offset = Math.max(0, Math.floor(top / STEP - 0.5)) * STEP
  // Each keystroke reads the top afresh, and most are never scrolled.
  const limit = fit + (top === 0 ? STEP / 2 : 2 * STEP)
  return queryOptions({
    queryKey: [method, input, { offset, limit }],
    queryFn: async () => {
      const page = await call(method, { ...input, offset, limit } as Input<Name>)
      return {
        inputKey: hashKey([input]),
        offset,
        ...(page as Page<object> as Page<ListRow<Name>>),
      }
    },
    meta: { reads: topicsReadBy(method) },
  })
}

/**
 * The rows in view of a list of any length, in the element that is given `scroller`. `above` and
 * `below` are the heights of those left out. Every row has one height and no list is taller than
 * the window, so nothing is measured, and a long list costs what a short one does.
 */
export function useRowWindow<Name extends ListName>(
  method: Name,
  input: ListInput<Name>,
  rowHeight: number,
  /** Whether the page's `SearchInput` sets this list's `search`. */
  isSearched = false,
) {
  const element = useRef<HTMLDivElement>(null)
  const inputKey = hashKey([input])
  const [place, setPlace] = useState({ inputKey, top: 0 })
  if (place.inputKey !== inputKey) setPlace({ inputKey, top: 0 })
  // Scrolling forces a layout, which most keystrokes can do without.
  const hasScrolled = useRef(false)
  useLayoutEffect(() => {
    if (hasScrolled.current) element.current?.scrollTo(0, 0)
  }, [inputKey])

  const height = useWindowHeight()
  const fit = Math.ceil(Math.max(1, height - ABOVE_ANY_LIST) / rowHeight)
  const { data, error } = useQuery({
    ...rowsOptions(method, input, { top: place.top, fit }),
    placeholderData: keepWithinAccount(input),
  })
  // Heard before React hears it, so that main searches while the page is being drawn again.
  useWindowEvent(
    'input',
    ({ target }) => {
      if (!isSearched || !(target instanceof HTMLInputElement) || target.role !== 'searchbox')
        return
      const ahead = rowsOptions(method, { ...input, search: target.value }, { top: 0, fit })
      queryClient.query(ahead).catch(() => {})
    },
    true,
  )

  const reachable = Math.min(data?.total ?? 0, Math.floor(TALLEST / rowHeight))
  const to = Math.min(reachable, place.top + fit + OVERSCAN)
  const from = Math.max(0, Math.min(place.top, to) - OVERSCAN)
  return {
    scroller: {
      ref: element,
      onScroll({ currentTarget }: UIEvent<HTMLElement>) {
        hasScrolled.current = currentTarget.scrollTop > 0
        const top = Math.floor(currentTarget.scrollTop / rowHeight)
        if (top !== place.top) setPlace({ inputKey, top })
      },
    },
    total: data?.total,
    /** How many of them can be scrolled to. */
    reachable,
    error,
    /** These are still the rows of the last search or order. */
    isLeaving: data !== undefined && data.inputKey !== inputKey,
    slots: Array.from({ length: to - from }, (_, n) => {
      return { index: from + n, row: data?.rows[from + n - data.offset] }
    }),
    above: from * rowHeight,
    below: (reachable - to) * rowHeight,
  }
}
