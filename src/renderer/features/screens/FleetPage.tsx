import { Button, Group } from '@mantine/core'
import { useCallbackRef } from '@mantine/hooks'
import { IconDeviceTv, IconFileImport, IconPlus, IconSpeakerphone } from '@tabler/icons-react'
import { Link, useLocation, useParams } from 'wouter'
import type { ScreenFilter } from '../../../shared/contract/screens.ts'
import { NEW_TAKEOVER_PATH, pathTo } from '../../../shared/paths.ts'
import { useAccounts } from '../../app/accounts.ts'
import { useRead } from '../../app/data.ts'
import { useRouteRef } from '../../app/use-route-ref.ts'
import { AccountFilter } from '../../components/AccountFilter.tsx'
import { ReadOnlyNotice } from '../../components/AccountMarks.tsx'
import { DataTable } from '../../components/DataTable.tsx'
import { ListEmpty } from '../../components/ListEmpty.tsx'
import { Page } from '../../components/Page.tsx'
import { useSelection } from '../../components/use-selection.ts'
import { useWide } from '../../components/use-wide.ts'
import { EditScreens } from '../changes/EditScreens.tsx'
import { screenColumns } from './columns.tsx'
import classes from './Fleet.module.css'
import { FleetFilters } from './FleetFilters.tsx'
import { SavedFilters } from './SavedFilters.tsx'
import { useFleetView } from './use-fleet-view.ts'
import { VenueHeading } from './VenueHeading.tsx'
import { VenueRail } from './VenueRail.tsx'

export default function FleetPage() {
  const [, navigate] = useLocation()
  const { scope } = useParams()
  const ref = useRouteRef()
  const at = scope === 'venue' && ref.id ? ref : undefined
  const venue = useRead('venues.get', at ?? null).data
  const [view, change] = useFleetView()
  const { search, platform, tag, order } = view
  const status = scope === 'offline' ? 'offline' : view.status
  const accountId = at?.accountId ?? view.accountId
  const shown = useAccounts('screens').filter((account) => !accountId || account.id === accountId)
  const canPair = shown.some((account) => !account.readOnly)
  const venueCount = useRead('screens.summary', {}).data?.venues
  // With one venue or none there is nothing to choose between.
  const hasRail = venueCount === undefined || venueCount > 1
  const sole = useRead('venues.list', venueCount === 1 ? { limit: 1 } : null).data?.rows[0]
  const isVeryWide = useWide(1560)
  const subject = at ?? sole

  const filter = { accountId, venueId: at?.id, status, platform, tag, search }
  const selection = useSelection(filter)
  const keepStatus = useCallbackRef(() => change({ status }))

  function applySaved(saved: ScreenFilter) {
    const { accountId: owner, venueId: id } = saved
    change({
      search: saved.search ?? '',
      status: saved.status,
      platform: saved.platform,
      tag: saved.tag,
      accountId: owner,
    })
    navigate(owner && id ? pathTo('screens/venue', { accountId: owner, id }) : '/screens')
  }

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
          {!at && canPair && venueCount !== 0 && (
            <Button
              component={Link}
              href="/bulk/import"
              variant="default"
              leftSection={<IconFileImport size={15} />}
            >
              Import CSV
            </Button>
          )}
          {canPair && venueCount !== 0 && (
            <Button
              component={Link}
              href={at ? pathTo('takeovers/new', at) : NEW_TAKEOVER_PATH}
              variant="default"
              leftSection={<IconSpeakerphone size={15} />}
            >
              Take over
            </Button>
          )}
          {pair}
        </>
      }
    >
      <ReadOnlyNotice accounts={shown} things="screens" />
      <Group gap="xs">
        <FleetFilters
          filter={filter}
          onSearch={(next) => change({ search: next })}
          onChange={(next) => {
            change(next)
            if (scope === 'offline' && 'status' in next) navigate('/screens', { replace: true })
          }}
        />
        {!at && (
          <AccountFilter
            surface="screens"
            value={accountId}
            onChange={(next) => change({ accountId: next })}
          />
        )}
        <SavedFilters current={filter} onApply={applySaved} />
      </Group>
      <div className={classes.fleet}>
        {hasRail && (
          <VenueRail
            accountId={view.accountId}
            current={at && pathTo('screens/venue', at)}
            onPick={keepStatus}
          />
        )}
        <div className={classes.column}>
          {subject && <VenueHeading accountId={subject.accountId} id={subject.id} />}
          <DataTable
            method="screens.list"
            input={filter}
            selectable={
              canPair
                ? {
                    selection,
                    nameOf: ({ label, venueName }) => `${label}, ${venueName}`,
                    actions: <EditScreens selection={selection} />,
                  }
                : undefined
            }
            noun="screen"
            columns={columnsFor({ withVenue: hasRail && !at, isVeryWide })}
            order={order}
            onOrder={(next) => change({ order: next })}
            href={(screen) => pathTo('screens', screen)}
            empty={
              <ListEmpty
                topic="screens"
                filtered={Boolean(search || status || platform || tag)}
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
function columnsFor({ withVenue, isVeryWide }: Record<'withVenue' | 'isVeryWide', boolean>) {
  const { label, venue, status, lastSeen, playlist, platform, adRatio } = screenColumns
  return [
    label,
    withVenue && venue,
    status,
    lastSeen,
    { ...playlist, wideOnly: withVenue, width: isVeryWide ? undefined : 150 },
    (isVeryWide || !withVenue) && { ...platform, wideOnly: true },
    { ...adRatio, wideOnly: true },
  ]
}
