import { Group, Loader, Text, Timeline } from '@mantine/core'
import { IconCheck, IconX } from '@tabler/icons-react'
import type { Payment, PaymentState } from '../../../shared/contract/payments.ts'
import { networks } from '../../../shared/networks.ts'
import { formatInstant } from '../../components/format.ts'

const USUAL_PATH: PaymentState[] = ['signed', 'broadcast', 'confirmed', 'completed']

function stepNames({ network, party, delivers }: Payment): Record<PaymentState, string> {
  return {
    quoted: delivers ? 'Quote received' : 'Prepared',
    signed: 'Signed and saved',
    broadcast: `Sent to ${networks[network].name}`,
    confirmed: `Confirmed on ${networks[network].name}`,
    completed: delivers ? `Received by ${party}` : 'Completed',
    refused: 'Refused',
    cancelled: 'Cancelled',
    failed: 'Failed',
    needs_attention: 'Needs attention',
  }
}

/** The steps taken, with their times, and those still to come. */
export function Steps({ payment }: { payment: Payment }) {
  const { steps, state, delay } = payment
  const names = stepNames(payment)
  const ahead = USUAL_PATH.includes(state) ? USUAL_PATH.slice(USUAL_PATH.indexOf(state) + 1) : []
  return (
    <Timeline
      role="list"
      aria-label="Steps"
      aria-live="polite"
      active={steps.length - 1}
      bulletSize={18}
      lineWidth={2}
      color="teal"
      // Mantine takes both the gap and the length of the line from this.
      style={{ '--mantine-spacing-xl': '12px' }}
    >
      {steps.map((step, index) => {
        const isSetback = step.state !== 'quoted' && !USUAL_PATH.includes(step.state)
        return (
          <Timeline.Item
            key={index}
            role="listitem"
            color={isSetback ? (step.state === 'cancelled' ? 'gray' : 'red') : undefined}
            bullet={isSetback ? <IconX size={12} /> : <IconCheck size={12} />}
          >
            <Group justify="space-between">
              <Text size="sm">{names[step.state]}</Text>
              <Text size="xs" c="dimmed" className="figure" title={step.at}>
                {formatInstant(step.at)}
              </Text>
            </Group>
            {index < steps.length - 1 && <Note>{step.note}</Note>}
          </Timeline.Item>
        )
      })}
      {ahead.map((next, index) => (
        <Timeline.Item
          key={next}
          role="listitem"
          bullet={index === 0 ? <Loader size={10} /> : undefined}
        >
          <Text size="sm" c="dimmed">
            {index === 0 ? 'Waiting' : 'Then'}:{' '}
            {names[next].replace(/^./, (first) => first.toLowerCase())}
          </Text>
          {index === 0 && delay && (
            <Note>{`${delay} Placard keeps trying, even after a restart.`}</Note>
          )}
        </Timeline.Item>
      ))}
    </Timeline>
  )
}

function Note({ children }: { children: string | null }) {
  return (
    children && (
      <Text size="xs" c="dimmed" style={{ overflowWrap: 'anywhere' }}>
        {children}
      </Text>
    )
  )
}
