import { Card } from '@mantine/core'
import { useParams } from 'wouter'
import { useRead } from '../../app/data.ts'
import { Loaded } from '../../components/Loaded.tsx'
import { Page } from '../../components/Page.tsx'
import { PaymentPanel } from './PaymentPanel.tsx'
import { PaymentStatus } from './PaymentStatus.tsx'

export default function PaymentDetail() {
  const read = useRead('payments.get', { id: useParams<{ id: string }>().id })
  return (
    <Page
      title={read.data?.title ?? 'Payment'}
      parent={{ label: 'Payments', path: '/payments' }}
      badge={read.data && <PaymentStatus state={read.data.state} offline={read.data.offline} />}
    >
      <Loaded read={read}>
        {(payment) => (
          <Card maw={680} flex="none">
            <PaymentPanel payment={payment} />
          </Card>
        )}
      </Loaded>
    </Page>
  )
}
