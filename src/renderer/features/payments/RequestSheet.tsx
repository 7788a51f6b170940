import { Alert, Button, Group, Stack } from '@mantine/core'
import { useState } from 'react'
import type { SigningRequest } from '../../../shared/contract/payments.ts'
import { formatMoney } from '../../../shared/money.ts'
import { showError, useCommand } from '../../app/data.ts'
import { saveDownload } from '../../app/save-download.ts'
import { ConsentForm } from './ConsentForm.tsx'
import { formatFee } from './figures.ts'
import { Headline } from './Headline.tsx'
import { PaymentFacts } from './PaymentFacts.tsx'
import { formatSigned, UnverifiedFacts } from './RequestFacts.tsx'

export function RequestSheet(props: {
  request: SigningRequest
  fileBase64: string
  onClose: () => void
}) {
  const { request, fileBase64, onClose } = props
  const { transfer, unverified, maxFee, unstated } = request
  const [savedAs, setSavedAs] = useState<string>()
  const sign = useCommand('payments.signRequest', {
    onSuccess: (file) =>
      void saveDownload(file).then((saved) => saved && setSavedAs(file.name), showError),
    onError() {},
  })
  if (savedAs) {
    return (
      <Stack gap="sm">
        <Alert color="teal" title="Signed">
          Take {savedAs} back to the computer that made the request, and import it into the payment
          there. Anyone who has the file can send this one payment, and nothing else.
        </Alert>
        <Group justify="end">
          <Button onClick={onClose}>Done</Button>
        </Group>
      </Stack>
    )
  }
  return (
    <ConsentForm
      standing={request}
      payee={transfer.payee}
      party={unverified.party}
      headline={
        <Headline
          transfer={transfer}
          amount={formatSigned(request)}
          network={request.network}
          aside="Balance unknown offline"
          costs={[`Network fee: at most ${formatFee(maxFee)}`]}
          assurance="Decoded on this computer from the bytes to be signed. Not simulated."
        />
      }
      reject={
        <Button variant="default" onClick={onClose}>
          Reject
        </Button>
      }
      submit={{
        label: unstated.includes('amount') ? 'Sign' : `Sign for ${formatMoney(transfer.amount)}`,
        isPending: sign.isPending,
        error: sign.error,
        run: (consent) => sign.mutate({ fileBase64, ...consent }),
      }}
    >
      <PaymentFacts
        payment={{ ...request, details: [], party: request.payeeName ?? '' }}
        more={{
          Cluster: unstated.includes('network')
            ? 'The transaction does not name one, so treat it as real money'
            : null,
        }}
      />
      <UnverifiedFacts {...unverified} />
    </ConsentForm>
  )
}
