import { Alert, Anchor, Button, Stack, Text } from '@mantine/core'
import { IconHistory, IconInfoCircle } from '@tabler/icons-react'
import { useState } from 'react'
import { Link, useLocation } from 'wouter'
import type { SpendCap } from '../../../shared/contract/guards.ts'
import { REPORT_ZONE } from '../../../shared/date-range.ts'
import { pathTo, SCHEDULES_PATH } from '../../../shared/paths.ts'
import { useAccounts, useChosenClient } from '../../app/accounts.ts'
import { useRead } from '../../app/data.ts'
import { useRouteRef } from '../../app/use-route-ref.ts'
import { Loaded } from '../../components/Loaded.tsx'
import { NotConnected } from '../../components/NotConnected.tsx'
import { Page } from '../../components/Page.tsx'
import { Section } from '../../components/Section.tsx'
import { CapForm } from './CapForm.tsx'
import { CapRow } from './CapRow.tsx'

export default function GuardsPage() {
  const read = useRead('guards.list', { accountId: useChosenClient()?.id })
  const hasCampaigns = useAccounts('campaigns').length > 0
  const hasPlaylists = useAccounts('playlists').length > 0
  const [editing, setEditing] = useState<{ cap?: SpendCap }>()

  // A campaign's page links here to open a form about it.
  const [, navigate] = useLocation()
  const ref = useRouteRef()
  const campaign = ref.id ? ref : undefined

  function closeTo(path: string) {
    setEditing(undefined)
    navigate(path, { replace: true })
  }

  const add = (
    <Button variant="default" size="xs" onClick={() => setEditing({})}>
      New cap
    </Button>
  )

  return (
    <Page
      title="Guards"
      narrow
      actions={
        <Button
          component={Link}
          href="/guards/log"
          variant="default"
          leftSection={<IconHistory size={15} />}
        >
          Log and undo
        </Button>
      }
    >
      <Alert icon={<IconInfoCircle size={18} />} color="gray">
        <b>Guards act only while Placard runs.</b> While it is closed, asleep or offline, a campaign
        can spend past its cap, and a paused one stays paused. Guards never sign a payment.
      </Alert>
      <Loaded read={read}>
        {({ caps }) => (
          <>
            {hasCampaigns || caps.length > 0 ? (
              <Section title="Daily spend caps" aside={add}>
                <Stack gap="sm">
                  <Text size="sm" c="dimmed">
                    Pause a campaign when the day’s spend reaches a cap, and resume it after
                    midnight {REPORT_ZONE}. One that a person paused is never resumed.
                  </Text>
                  {caps.map((cap) => (
                    <CapRow
                      key={`${cap.accountId} ${cap.id}`}
                      cap={cap}
                      onEdit={() => setEditing({ cap })}
                    />
                  ))}
                </Stack>
              </Section>
            ) : (
              <NotConnected>Connect VERSE with a token that covers campaigns.</NotConnected>
            )}
            {(editing ?? campaign) && (
              <CapForm
                caps={caps}
                campaign={editing ? editing.cap : campaign}
                onSaved={() => closeTo('/guards')}
                onCancel={() => closeTo(campaign ? pathTo('campaigns', campaign) : '/guards')}
              />
            )}
          </>
        )}
      </Loaded>
      {hasPlaylists && (
        <Text size="sm" c="dimmed">
          To switch playlists through the week, use{' '}
          <Anchor component={Link} href={SCHEDULES_PATH} inherit underline="always">
            a schedule
          </Anchor>
          .
        </Text>
      )}
    </Page>
  )
}
