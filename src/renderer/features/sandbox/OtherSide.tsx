import { Button, Divider, Group, Stack, Text, Title } from '@mantine/core'
import type { ReactNode } from 'react'
import { plural } from '../../../shared/plural.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { ConnectAgency } from './ConnectAgency.tsx'
import { EnterCode, ShowCode } from './Device.tsx'
import { type Move, useMove } from './use-move.ts'

interface Choice extends Move {
  label: string
  /** What happened, given how many things the move touched. */
  outcome: (count: number) => string
}

const setStatus = (label: string, status: string, count: number, did: string): Choice => ({
  label,
  action: 'screens/set-status',
  body: { status, count },
  topic: 'screens',
  outcome: (touched) => `${plural(touched, 'screen')} ${did}.`,
})

const review = (topic: 'campaigns' | 'banners', noun: string): Choice[] =>
  [true, false].map((approve) => ({
    label: approve ? 'Approve' : 'Reject',
    action: `${topic}/review`,
    body: { approve },
    topic,
    outcome: (count) =>
      count === 0
        ? `No ${noun} is waiting for review.`
        : `${plural(count, noun)} ${approve ? 'approved' : 'rejected'}.`,
  }))

const onChecks = (
  label: string,
  action: string,
  outcome: Choice['outcome'],
  body = {},
): Choice => ({
  label,
  action: `attentium/${action}`,
  body,
  topic: 'humanChecks',
  outcome: (count) => (count === 0 ? 'No human check is waiting for answers.' : outcome(count)),
})

const PEOPLE = [
  onChecks('Have people answer', 'answer', (count) => `${plural(count, 'answer')} came in.`, {
    count: 3,
  }),
  onChecks('Expire', 'expire', (count) => `${plural(count, 'human check')} expired.`),
]

const webhook = (label: string, action: string, body: Choice['body'], none: string): Choice => ({
  label,
  action: `webhooks/${action}`,
  body,
  outcome: (count) => (count === 0 ? none : `${plural(count, 'webhook')} sent.`),
})

const WEBHOOKS = [
  webhook('Send a scan', 'send', { type: 'scan.recorded' }, 'No endpoint takes scans yet.'),
  webhook('Repeat the last', 'repeat', {}, 'Nothing has been sent yet.'),
]

const DRAW: Choice = {
  label: 'Hold the draw',
  action: 'lottery/draw',
  body: {},
  topic: 'lottery',
  outcome: () => 'The numbers were drawn. Placard may take a minute to read them.',
}

const onOfferwall = (label: string, action: string, done: string, body = {}): Choice => ({
  label,
  action: `adswed/${action}`,
  body,
  topic: 'offerwall',
  outcome: (count) => (count === 0 ? 'No postback has been sent yet.' : done),
})

const OFFERWALL = [
  onOfferwall('Complete an offer', 'complete', 'A user completed an offer.'),
  onOfferwall('Charge one back', 'charge-back', 'The latest conversion was charged back.'),
  onOfferwall('Alter a postback', 'repeat', 'The last postback came again with another payout.', {
    change: { payout: '99.00' },
  }),
]

export function OtherSide() {
  return (
    <Stack>
      <Role title="Device" hint="Pair a screen either way, from Screens.">
        <ShowCode />
        <EnterCode />
      </Role>
      <Divider />
      <Role title="Network" hint="Pull a screen’s plug, or bring them all back.">
        <Choices
          choices={[
            setStatus('Drop a screen', 'offline', 1, 'went offline'),
            setStatus('Restore all', 'online', Number.MAX_SAFE_INTEGER, 'came back'),
          ]}
        />
      </Role>
      <Divider />
      <Role title="Campaign review" hint="Decide every campaign that is pending.">
        <Choices choices={review('campaigns', 'campaign')} />
      </Role>
      <Divider />
      <Role title="Banner review" hint="Decide every banner that is pending.">
        <Choices choices={review('banners', 'banner')} />
      </Role>
      <Divider />
      <Role title="Human checks" hint="Add three answers to each open check, or end them early.">
        <Choices choices={PEOPLE} />
      </Role>
      <Divider />
      <Role title="Offerwall" hint="Each sends a postback. An altered one is held for review.">
        <Choices choices={OFFERWALL} />
      </Role>
      <Divider />
      <Role title="Webhooks" hint="Register in Settings, and every change is announced.">
        <Choices choices={WEBHOOKS} />
      </Role>
      <Divider />
      <Role title="Lottery" hint="Switch it on in Settings, buy a ticket, then draw.">
        <Choices choices={[DRAW]} />
      </Role>
      <Divider />
      <Role title="Agency" hint="Add an agency’s account, with clients to switch between.">
        <ConnectAgency />
      </Role>
    </Stack>
  )
}

function Role({ title, hint, children }: { title: string; hint: string; children: ReactNode }) {
  return (
    <Stack role="group" aria-label={title} gap="xs">
      <div>
        <Title order={3}>{title}</Title>
        <Text size="xs" c="dimmed">
          {hint}
        </Text>
      </div>
      {children}
    </Stack>
  )
}

function Choices({ choices }: { choices: Choice[] }) {
  const move = useMove<Choice>()
  const ids = move.data?.ids
  return (
    <>
      <Group grow preventGrowOverflow={false} gap="xs">
        {choices.map((choice) => (
          <Button
            key={choice.label}
            size="xs"
            variant="default"
            loading={move.isPending && move.variables.label === choice.label}
            onClick={() => move.mutate(choice)}
          >
            {choice.label}
          </Button>
        ))}
      </Group>
      <ErrorAlert error={move.error} />
      {Array.isArray(ids) && (
        <Text size="xs" role="status">
          {move.variables?.outcome(ids.length)}
        </Text>
      )}
    </>
  )
}
