import { SegmentedControl, Stack } from '@mantine/core'
import { useState } from 'react'
import { useWritableAccounts } from '../../../app/accounts.ts'
import { useRouteRef } from '../../../app/use-route-ref.ts'
import { AccountPicker, NoWritableAccount } from '../../../components/AccountPicker.tsx'
import { Page } from '../../../components/Page.tsx'
import { ClaimForm } from './ClaimForm.tsx'
import { MintForm } from './MintForm.tsx'
import { Paired } from './Paired.tsx'

const ways = [
  { value: 'mint', label: 'Get a code for the device' },
  { value: 'claim', label: 'Type the device’s code' },
]

export default function PairPage() {
  const from = useRouteRef()
  const writable = useWritableAccounts('screens')
  const [place, setPlace] = useState({ accountId: from.accountId, venueId: from.id })
  const [way, setWay] = useState('mint')
  const [paired, setPaired] = useState<{ screenId: string | null }>()
  const account = writable.find(({ id }) => id === place.accountId) ?? writable[0]
  const Form = way === 'mint' ? MintForm : ClaimForm

  return (
    <Page title="Pair a screen" parent={{ label: 'Screens', path: '/screens' }}>
      <Stack w="100%" maw={580} mx="auto" mt="md">
        {!account ? (
          <NoWritableAccount surface="screens" />
        ) : paired ? (
          <Paired accountId={account.id} {...paired} onAgain={() => setPaired(undefined)} />
        ) : (
          <>
            <SegmentedControl aria-label="Way to pair" data={ways} value={way} onChange={setWay} />
            <AccountPicker
              accounts={writable}
              value={account.id}
              onChange={(accountId) => setPlace({ accountId, venueId: '' })}
            />
            <Form
              key={account.id}
              accountId={account.id}
              venueId={place.venueId}
              onVenue={(venueId) => setPlace({ accountId: account.id, venueId })}
              onPaired={(screenId) => setPaired({ screenId })}
            />
          </>
        )}
      </Stack>
    </Page>
  )
}
