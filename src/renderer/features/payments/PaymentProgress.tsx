import { Alert, Anchor, Button, Divider, Group, Stack, Text } from '@mantine/core'
import { Fragment } from 'react'
import type { Payment } from '../../../shared/contract/payments.ts'
import { formatMoney } from '../../../shared/money.ts'
import { networks } from '../../../shared/networks.ts'
import { useCommand } from '../../app/data.ts'
import { ExportButton } from '../../components/ExportButton.tsx'
import { sentenceCase } from '../../components/format.ts'
import { formatFee } from './figures.ts'
import { Hex } from './Hex.tsx'
import { ImportSigned } from './ImportSigned.tsx'
import { PaymentFacts } from './PaymentFacts.tsx'
import { states } from './PaymentStatus.tsx'
import { Replace } from './Replace.tsx'
import { Steps } from './Steps.tsx'

/** A payment that is past approval: where it stands, and the evidence. */
export function PaymentProgress({ payment }: { payment: Payment }) {
  const {
    id,
    attempts,
    transfer,
    txHash,
    explorerUrl,
    feePaid,
    confirmations,
    confirmationsNeeded,
  } = payment
  const open = useCommand('app.openLink')
  const depth =
    confirmations >= confirmationsNeeded
      ? 'Final'
      : `${confirmations} of ${confirmationsNeeded} blocks`
  return (
    <Stack gap="sm">
      <Outcome payment={payment} />
      <Steps payment={payment} />
      {payment.replacements.length > 0 && <Replace payment={payment} />}
      <Divider />
      <PaymentFacts
        payment={payment}
        more={{
          Amount: transfer && formatMoney(transfer.amount),
          Fee: feePaid && <span title={formatMoney(feePaid)}>{formatFee(feePaid)}</span>,
          Depth: confirmations > 0 ? depth : null,
          Transaction: txHash && explorerUrl && (
            <>
              <Hex>{txHash}</Hex>
              <Anchor
                component="button"
                size="sm"
                onClick={() => open.mutate({ url: explorerUrl })}
              >
                Open in the explorer
              </Anchor>
            </>
          ),
          Attempts: attempts.length > 1 ? <Attempts attempts={attempts} /> : null,
          ...Object.fromEntries(
            Object.entries(payment.evidence ?? {}).map(([name, said]) => [
              `Evidence: ${name}`,
              said,
            ]),
          ),
        }}
      />
      {payment.offline?.awaitsSignature && <ImportSigned id={id} label="Check a signed file" />}
      {txHash && (
        <Group>
          <ExportButton size="xs" method="payments.exportEvidence" input={{ id }}>
            Export evidence
          </ExportButton>
        </Group>
      )}
    </Stack>
  )
}

function Attempts({ attempts }: Pick<Payment, 'attempts'>) {
  return attempts.map(({ hash, cancels, mined }, index) => (
    <Fragment key={hash}>
      {cancels ? 'Cancellation' : index === 0 ? 'Original' : 'Sped up'}
      {mined && ', in a block'}
      <Hex>{hash}</Hex>
    </Fragment>
  ))
}

function Outcome({ payment }: { payment: Payment }) {
  const { id, state, reason, result, party, canRetry, dismissed } = payment
  const retry = useCommand('payments.retry')
  const dismiss = useCommand('payments.dismiss')
  if (state === 'completed' && !payment.delivers) {
    return (
      <Alert color="teal" p="sm" title={payment.transfer?.direction === 'in' ? 'Received' : 'Sent'}>
        The transfer is in a block on {networks[payment.network].name}.
      </Alert>
    )
  }
  if (state === 'broadcast' && payment.attempts.at(-1)?.cancels) {
    return (
      <Alert color="yellow" p="sm" title="Cancelling">
        Until the cancellation is final, the payment can still go through. Do not pay again yet.
      </Alert>
    )
  }
  if (state === 'completed') {
    const { status, ...references } = result ?? {}
    return (
      <Alert color="teal" p="sm" title="Paid and received">
        {party} has it as {Object.values(references).join(', ')}
        {status && ` (${sentenceCase(status).toLowerCase()})`}.
      </Alert>
    )
  }
  if (!reason) return null
  const isQuiet = dismissed || states[state].tone !== 'bad'
  return (
    <Alert color={isQuiet ? 'gray' : 'red'} p="sm" title={states[state].label}>
      <Text size="sm" style={{ overflowWrap: 'anywhere' }}>
        {reason.message}
      </Text>
      {state === 'needs_attention' && (
        <Group gap="xs" mt="xs">
          {canRetry && (
            <Button size="xs" loading={retry.isPending} onClick={() => retry.mutate({ id })}>
              Ask {party} again
            </Button>
          )}
          {!dismissed && (
            <Button size="xs" variant="default" onClick={() => dismiss.mutate({ id })}>
              Mark as dealt with
            </Button>
          )}
        </Group>
      )}
    </Alert>
  )
}
