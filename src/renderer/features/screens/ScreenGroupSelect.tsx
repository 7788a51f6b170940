import { Select, type SelectProps } from '@mantine/core'
import { MAX_PAGE } from '../../../shared/contract/common.ts'
import type { ScreenFilter } from '../../../shared/contract/screens.ts'
import { useRead } from '../../app/data.ts'

interface Props extends Omit<SelectProps, 'data' | 'value' | 'onChange'> {
  accountId: string | undefined
  /** An empty filter is every screen. */
  value: ScreenFilter
  /** The filter never names an account: the caller's own applies. */
  onChange: (filter: ScreenFilter) => void
}

/** Chooses screens by a saved filter, a venue's tag or a venue. */
export function ScreenGroupSelect({ accountId, value, onChange, ...select }: Props) {
  const saved = useRead('screens.filters', {}).data?.filters ?? []
  const tags = useRead('screens.facets', { accountId }).data?.tags ?? []
  const venues = useRead('venues.list', { accountId, limit: MAX_PAGE }).data?.rows ?? []
  const groups: Record<string, { name: string; filter: ScreenFilter }[]> = {
    'Saved filters': saved.flatMap(({ name, filter: { accountId: owner, ...filter } }) =>
      !owner || owner === accountId ? { name, filter } : [],
    ),
    Tags: tags.map((tag) => ({ name: tag, filter: { tag } })),
    Venues: venues.map(({ id, name }) => ({ name, filter: { venueId: id } })),
  }
  const data = Object.entries(groups).map(([group, choices]) => ({
    group,
    items: choices.map(({ name, filter }, at) => ({
      value: `${group} ${at}`,
      label: name,
      filter,
    })),
  }))
  const options = data.flatMap(({ items }) => items)
  const chosen = options.find(({ filter }) => JSON.stringify(filter) === JSON.stringify(value))

  return (
    <Select
      aria-label={select.label ? undefined : 'Tag, venue or saved filter'}
      placeholder="Any tag, venue or saved filter"
      searchable
      clearable
      clearButtonProps={{ 'aria-label': 'Clear the choice' }}
      limit={50}
      nothingFoundMessage="Nothing matches"
      {...select}
      data={data}
      value={Object.keys(value).length > 0 ? (chosen?.value ?? null) : null}
      onChange={(next) => onChange(options.find((each) => each.value === next)?.filter ?? {})}
    />
  )
}
