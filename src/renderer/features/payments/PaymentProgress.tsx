import { Anchor, Divider, Group, Stack } from '@mantine/core'
import { Fragment } from 'react'
import type { Payment } from '../../../shared/contract/payments.ts'
import { formatMoney } from '../../../shared/money.ts'
import { useCommand } from '../../app/data.ts'
import { ExportButton } from '../../components/ExportButton.tsx'
import { Purpose } from './Purpose.tsx'
import { formatFee } from './figures.ts'
import { Headline } from './Headline.tsx'
import { Hex } from './Hex.tsx'
import { ImportSigned } from './ImportSigned.tsx'
import { Outcome } from './Outcome.tsx'
import { PaymentFacts } from './PaymentFacts.tsx'
import { isVoid } from './PaymentStatus.tsx'
import { Replace } from './Replace.tsx'
import { Steps } from './Steps.tsx'

/** A payment that is past approval: where it stands, and the evidence. */
export function PaymentProgress({ payment }: { payment: Payment }) {
  const { id, attempts, transfer, txHash, explorerUrl, feePaid } = payment
  const { confirmations, confirmationsNeeded } = payment
  const open = useCommand('app.openLink')
  const depth =
    confirmations >= confirmationsNeeded
      ? 'Final'
      : `${confirmations} of ${confirmationsNeeded} until final`
  return (
    <Stack gap="sm">
      {transfer && (
        <Headline transfer={transfer} network={payment.network} isVoid={isVoid(payment)} />
      )}
      <Outcome payment={payment} />
      <Steps payment={payment} />
      {payment.replacements.length > 0 && <Replace payment={payment} />}
      <Divider />
      <PaymentFacts
        payment={payment}
        more={{
          Purpose: <Purpose payment={payment} />,
          Fee: feePaid && <span title={formatMoney(feePaid)}>{formatFee(feePaid)}</span>,
          Confirmations: confirmations > 0 ? depth : null,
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
  return attempts.map(({ hash, cancels, mined, external }, index) => (
    <Fragment key={hash}>
      {cancels ? 'Cancellation' : index === 0 ? 'Original' : 'Sped up'}
      {external && ' in another wallet app'}
      {mined && ', in a block'}
      <Hex>{hash}</Hex>
    </Fragment>
  ))
}
