import { Badge, Box, Button, Group } from '@mantine/core'
import { IconPlaylist, IconPlus } from '@tabler/icons-react'
import { useState } from 'react'
import { Link } from 'wouter'
import type { Playlist, PlaylistItem } from '../../../shared/contract/playlists.ts'
import { pathTo } from '../../../shared/paths.ts'
import { useAccounts } from '../../app/accounts.ts'
import { AccountFilter } from '../../components/AccountFilter.tsx'
import { ReadOnlyNotice } from '../../components/AccountMarks.tsx'
import { Under } from '../../components/Cell.tsx'
import { type Column, DataTable, type Order } from '../../components/DataTable.tsx'
import { formatCount, NONE } from '../../components/format.ts'
import { ListEmpty } from '../../components/ListEmpty.tsx'
import { Page } from '../../components/Page.tsx'
import { SearchInput } from '../../components/SearchInput.tsx'
import { UnconfirmedMark } from '../../components/Unconfirmed.tsx'
import { useFilters } from '../../components/use-filters.ts'
import { itemKinds } from './item-kinds.ts'
import { formatLength, planLoop } from './loop.ts'
import { PlaylistTabs } from './PlaylistTabs.tsx'
import { hasUnsavedEdits } from './use-draft.ts'

type Sort = 'name' | 'screens'

/** Enough to make the ad slots visible in a row's sketch. */
const SKETCH_RATIO = 0.2

/** One gradient, for a row would otherwise hold an element for each of up to 500 items. */
function sketchOf(items: PlaylistItem[]): string | undefined {
  const { segments, totalMs } = planLoop(items, SKETCH_RATIO)
  const gap = segments.length < 40 ? 2 : 0
  const stops = segments.map(({ item, startMs, durationMs }) => {
    const end = `${(100 * (startMs + durationMs)) / totalMs}%`
    const colour = `var(--mantine-color-${itemKinds[item.type].color}-4)`
    return `${colour} 0 calc(${end} - ${gap}px), transparent 0 ${end}`
  })
  return totalMs > 0 ? `linear-gradient(to right, ${stops.join()})` : undefined
}

const columns: Column<Playlist, Sort>[] = [
  {
    title: 'Playlist',
    sort: 'name',
    cell: (playlist) => (
      <>
        {playlist.name} {playlist.unconfirmed && <UnconfirmedMark />}
        {hasUnsavedEdits(playlist, playlist) && (
          <Badge component="span" ml="xs" color="yellow">
            Unsaved changes
          </Badge>
        )}
      </>
    ),
  },
  {
    title: 'Running order',
    cell: ({ items, itemsUnknown }) =>
      itemsUnknown ? (
        <Under>Not shown by VERSE</Under>
      ) : (
        <Box h={10} maw={420} bdrs={3} style={{ background: sketchOf(items) }} />
      ),
  },
  {
    title: 'Items',
    width: 72,
    figure: true,
    cell: ({ items, itemsUnknown }) => (itemsUnknown ? NONE : formatCount(items.length)),
  },
  {
    title: 'Without ads',
    width: 112,
    figure: true,
    cell: ({ items, itemsUnknown }) =>
      itemsUnknown ? NONE : formatLength(planLoop(items, 0).totalMs),
  },
  {
    title: 'Screens',
    sort: 'screens',
    width: 96,
    figure: true,
    cell: ({ screens, screensUnknown }) =>
      screensUnknown && screens === 0 ? NONE : formatCount(screens),
  },
]

export default function PlaylistsPage() {
  const { filters, isFiltered, bind } = useFilters()
  const { accountId } = filters
  const [order, setOrder] = useState<Order<Sort>>({ sort: 'name', descending: false })
  const shown = useAccounts('playlists').filter(({ id }) => !accountId || id === accountId)
  const create = shown.some((account) => !account.readOnly) && (
    <Button component={Link} href="/playlists/new" leftSection={<IconPlus size={15} />}>
      New playlist
    </Button>
  )

  return (
    <Page title="Playlists" topics={['playlists']} actions={create}>
      <PlaylistTabs />
      <ReadOnlyNotice accounts={shown} things="playlists" />
      <Group gap="xs">
        <SearchInput label="Search playlists" {...bind('search')} />
        <AccountFilter surface="playlists" {...bind('accountId')} />
      </Group>
      <DataTable
        method="playlists.list"
        input={filters}
        noun="playlist"
        columns={columns}
        order={order}
        onOrder={setOrder}
        href={(playlist) => pathTo('playlists', playlist)}
        empty={
          <ListEmpty
            topic="playlists"
            filtered={isFiltered}
            icon={IconPlaylist}
            title="No playlists yet"
            action={create}
          >
            A playlist is the loop of menus, images and ads that a screen plays.
          </ListEmpty>
        }
      />
    </Page>
  )
}
