import { Button, Group, Select } from '@mantine/core'
import { useMediaQuery } from '@mantine/hooks'
import { IconDeviceTv, IconPlus } from '@tabler/icons-react'
import { Link, useLocation, useParams } from 'wouter'
import { pathTo } from '../../../shared/paths.ts'
import { useAccounts } from '../../app/accounts.ts'
import { useRouteRef } from '../../app/use-route-ref.ts'
import { AccountFilter } from '../../components/AccountFilter.tsx'
import { ReadOnlyNotice } from '../../components/AccountMarks.tsx'
import { DataTable } from '../../components/DataTable.tsx'
import { ListEmpty } from '../../components/ListEmpty.tsx'
import { Page } from '../../components/Page.tsx'
import { SearchInput } from '../../components/SearchInput.tsx'
import { screenColumns } from './columns.tsx'
import classes from './Fleet.module.css'
import { RenameVenue } from './RenameVenue.tsx'
import { useFleetView } from './use-fleet-view.ts'
import { useVenues } from './use-venues.ts'
import { VenueRail } from './VenueRail.tsx'

const statuses = [
  { value: '', label: 'Any status' },
  { value: 'online', label: 'Online' },
  { value: 'offline', label: 'Offline' },
  { value: 'paired_idle', label: 'Paired idle' },
]

export default function FleetPage() {
  const [, navigate] = useLocation()
  const { scope } = useParams()
  const ref = useRouteRef()
  const at = scope === 'venue' && ref.id ? ref : undefined
  const venue = useVenues(at?.accountId)?.find((each) => each.id === at?.id)
  const [view, change] = useFleetView()
  const { search, order } = view
  const status = scope === 'offline' ? 'offline' : view.status
  const accountId = at?.accountId ?? view.accountId
  const shown = useAccounts('screens').filter((account) => !accountId || account.id === accountId)
  const canPair = shown.some((account) => !account.readOnly)
  const columns = useColumns({ withVenue: !at })

  const pair = canPair && (
    <Button
      component={Link}
      href={at ? pathTo('screens/pair', at) : '/screens/pair'}
      leftSection={<IconPlus size={15} />}
    >
      Pair a screen
    </Button>
  )

  return (
    <Page
      title={at ? (venue?.name ?? at.id) : 'Screens'}
      parent={at && { label: 'Screens', path: '/screens' }}
      topics={['screens']}
      actions={
        <>
          {venue && <RenameVenue venue={venue} />}
          {pair}
        </>
      }
    >
      <ReadOnlyNotice accounts={shown} things="screens" />
      <div className={classes.fleet}>
        <VenueRail accountId={view.accountId} current={at} onPick={() => change({ status })} />
        <div className={classes.column}>
          <Group gap="xs">
            <SearchInput
              label="Search screens"
              value={search}
              onChange={(next) => change({ search: next })}
            />
            <Select
              aria-label="Status"

              w={140}
              data={statuses}
              value={status ?? ''}
              onChange={(next) => {
                change({ status: next || undefined })
                if (scope === 'offline') navigate('/screens', { replace: true })
              }}
            />
            {!at && (
              <AccountFilter
                surface="screens"
                value={accountId}
                onChange={(next) => change({ accountId: next })}
              />
            )}
          </Group>
          <DataTable
            method="screens.list"
            input={{ accountId, venueId: at?.id, status, search }}
            noun="screen"
            columns={columns}
            order={order}
            onOrder={(next) => change({ order: next })}
            href={(screen) => pathTo('screens', screen)}
            empty={
              <ListEmpty
                topic="screens"
                filtered={Boolean(search || status)}
                icon={IconDeviceTv}
                title={at ? 'No screens at this venue' : 'No screens yet'}
                action={pair}
              >
                Open the VERSE player on a display, then pair it with a six-digit code.
              </ListEmpty>
            }
          />
        </div>
      </div>
    </Page>
  )
}

/** A narrow window drops the details, so that status and last seen never scroll out of view. */
function useColumns({ withVenue }: { withVenue: boolean }) {
  const atOnce = { getInitialValueInEffect: false }
  const isMedium = useMediaQuery('(min-width: 1280px)', false, atOnce)
  const isWide = useMediaQuery('(min-width: 1560px)', false, atOnce)
  const { label, venue, status, lastSeen, playlist, platform, adRatio } = screenColumns
  return [
    withVenue && !isWide ? { ...label, width: 132 } : label,
    withVenue && venue,
    status,
    lastSeen,
    (isMedium || !withVenue) && { ...playlist, width: isWide ? 200 : 140 },
    isWide && platform,
    isMedium && adRatio,
  ].filter((column) => column !== false)
}
