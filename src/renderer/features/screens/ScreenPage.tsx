import { Anchor, Button } from '@mantine/core'
import { IconUnlink } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { Link, useLocation } from 'wouter'
import type { Screen, ScreenChange } from '../../../shared/contract/screens.ts'
import { pathTo } from '../../../shared/paths.ts'
import { useAccount } from '../../app/accounts.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { useRouteRef } from '../../app/use-route-ref.ts'
import { ReadOnlyNotice, StagingBadge } from '../../components/AccountMarks.tsx'
import { confirmDestructive } from '../../components/confirm.tsx'
import { Facts } from '../../components/Facts.tsx'
import { formatInstant } from '../../components/format.ts'
import { Loaded } from '../../components/Loaded.tsx'
import { Page } from '../../components/Page.tsx'
import { Section } from '../../components/Section.tsx'
import { Split } from '../../components/Split.tsx'
import { OrUnconfirmed } from '../../components/Unconfirmed.tsx'
import { Dependants } from '../library/Dependants.tsx'
import { ScreenForm } from './ScreenForm.tsx'
import { LastSeen, ScreenStatus } from './ScreenStatus.tsx'
import { sentValue } from './SentValues.tsx'
import { UptimeSection } from './UptimeSection.tsx'
import { VenueNow } from './VenueNow.tsx'
import { adRatioOf, platformOf, playlistOf } from './wording.ts'

export default function ScreenPage() {
  const { accountId, id } = useRouteRef()
  const read = useRead('screens.get', { accountId, id })
  const account = useAccount(accountId)
  const canWrite = account?.readOnly === false
  const found = read.error ? undefined : read.data

  return (
    <Page
      title={found?.label ?? 'Screen'}
      parent={{ label: 'Screens', path: '/screens' }}
      badge={
        <>
          {found && <ScreenStatus screen={found} />}
          <StagingBadge account={account} />
        </>
      }
      topics={['screens']}
      actions={found && canWrite && <Unpair screen={found} />}
    >
      {account && <ReadOnlyNotice accounts={[account]} things="screens" />}
      <Loaded read={read}>
        {(screen) => {
          const facts = (
            <>
              <Section title="Details">
                <ScreenFacts screen={screen} accountLabel={account?.label} />
              </Section>
              <UptimeSection accountId={accountId} id={id} />
            </>
          )
          if (!canWrite) return facts
          const settings = (
            <Section title="Settings">
              <ScreenForm key={pathTo('screens', screen)} screen={screen} />
            </Section>
          )
          return <Split aside={settings}>{facts}</Split>
        }}
      </Loaded>
    </Page>
  )
}

function ScreenFacts({ screen, accountLabel }: { screen: Screen; accountLabel?: string }) {
  const { accountId, venueId, playlistId, playlistName, lastSeenAt } = screen
  const venue = useRead('venues.get', { accountId, id: venueId }).data
  const link = (list: string, id: string, text: string) => (
    <Anchor component={Link} href={pathTo(list, { accountId, id })} inherit>
      {text}
    </Anchor>
  )
  const withSent = (field: keyof ScreenChange, shown: ReactNode) => {
    const sent = sentValue(screen, field)
    const isBlank = sent !== undefined && screen[field] === undefined
    return <OrUnconfirmed sent={sent}>{!isBlank && shown}</OrUnconfirmed>
  }
  return (
    <Facts
      rows={{
        'Last seen': (
          <>
            <LastSeen screen={screen} />
            {lastSeenAt && ` · ${formatInstant(lastSeenAt)}`}
          </>
        ),
        Label: screen.unconfirmed?.label && withSent('label', screen.label),
        Venue: withSent(
          'venueId',
          <>
            {link('screens/venue', venueId, screen.venueName)}
            {venue && <VenueNow venue={venue} />}
          </>,
        ),
        Playlist: withSent(
          'playlistId',
          playlistId && playlistName
            ? link('playlists', playlistId, playlistName)
            : playlistOf(screen),
        ),
        'Ad ratio': withSent('adRatio', adRatioOf(screen)),
        Platform: platformOf(screen),
        'Sense module': screen.sensePaired ? 'Paired' : 'None',
        Account: accountLabel,
        'Screen id': screen.id,
      }}
    />
  )
}

function Unpair({ screen }: { screen: Screen }) {
  const [, navigate] = useLocation()
  const unpair = useCommand('screens.unpair', {
    success: 'Screen unpaired',
    onSuccess: () => navigate('/screens', { replace: true }),
  })
  const ask = () =>
    confirmDestructive({
      title: `Unpair ${screen.label}?`,
      consequence: (
        <>
          <Dependants
            subject={{ kind: 'screen', accountId: screen.accountId, id: screen.id }}
            removing
          />
          This screen at {screen.venueName} stops playing and earning within seconds, and returns to
          its pairing prompt. Pairing it again takes someone at the device. Its playlist and the
          venue’s other screens are not affected.
        </>
      ),
      action: 'Unpair screen',
      onConfirm: () => unpair.mutate({ accountId: screen.accountId, id: screen.id }),
    })
  return (
    <Button
      variant="default"
      leftSection={<IconUnlink size={15} />}
      loading={unpair.isPending}
      onClick={ask}
    >
      Unpair
    </Button>
  )
}
