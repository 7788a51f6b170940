import { Button } from '@mantine/core'
import type { Payment, Simulation, Transfer } from '../../../shared/contract/payments.ts'
import { formatMoney } from '../../../shared/money.ts'
import { describeWait } from '../../../shared/time.ts'
import { call } from '../../app/bridge.ts'
import { showError, useCommand } from '../../app/data.ts'
import { saveDownload } from '../../app/save-download.ts'
import { useNow } from '../../components/use-now.ts'
import { formatBalance } from '../wallets/format-balance.ts'
import { ConsentForm } from './ConsentForm.tsx'
import { formatFee } from './figures.ts'
import { Headline } from './Headline.tsx'
import { PaymentFacts } from './PaymentFacts.tsx'

interface Props {
  payment: Payment
  transfer: Transfer
  approval: NonNullable<Payment['approval']>
}

function costsOf({ fee, maxFee, extraCost }: NonNullable<Simulation['outcome']>): string[] {
  return [
    `Network fee: about ${formatFee(fee)}, at most ${formatFee(maxFee)}`,
    ...(extraCost ? [`${extraCost.label}: ${formatMoney(extraCost.amount)}`] : []),
  ]
}

/** Every figure here comes from the transaction's bytes or its simulation, none from the service. */
export function ApprovalSheet({ payment, transfer, approval }: Props) {
  const { id, party, simulation, offline } = payment
  const outcome = simulation?.outcome
  const now = useNow()
  const approve = useCommand(offline ? 'payments.approveOffline' : 'payments.approve', {
    onSuccess() {
      if (offline) call('payments.exportRequest', { id }).then(saveDownload).catch(showError)
    },
    onError() {},
  })
  const simulate = useCommand('payments.simulate', { onSuccess: () => approve.reset() })
  const cancel = useCommand('payments.cancel')
  const verb = transfer.direction === 'in' ? 'receive' : 'pay'
  const after = outcome ? ` → ${formatBalance(outcome.balanceAfter)}` : ''

  return (
    <ConsentForm
      standing={approval}
      payee={transfer.payee}
      party={party}
      remedy={
        <Button
          size="xs"
          variant="default"
          loading={simulate.isPending}
          onClick={() => simulate.mutate({ id })}
        >
          Check again
        </Button>
      }
      headline={
        <Headline
          transfer={transfer}
          network={payment.network}
          aside={simulation && `Balance ${formatBalance(simulation.balanceBefore)}${after}`}
          costs={outcome ? costsOf(outcome) : []}
          assurance={
            outcome ? 'Decoded and simulated: it does what is shown here, and nothing else.' : null
          }
        />
      }
      reject={
        <Button variant="default" loading={cancel.isPending} onClick={() => cancel.mutate({ id })}>
          Reject
        </Button>
      }
      submit={{
        label: offline
          ? 'Approve and export the request'
          : `Approve and ${verb} ${formatMoney(transfer.amount)}`,
        isPending: approve.isPending,
        error: approve.error,
        run: (consent) => approve.mutate({ id, ...consent }),
      }}
    >
      <PaymentFacts
        payment={payment}
        more={{
          Purpose: payment.purpose,
          Signing: offline && 'On the computer that has this wallet’s key',
          Expires: `In ${describeWait(Date.parse(approval.by) - now)}`,
        }}
      />
    </ConsentForm>
  )
}
