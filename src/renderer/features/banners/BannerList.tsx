import { Anchor, Button, Group, Image, Select, Text } from '@mantine/core'
import { IconPhoto, IconPlus } from '@tabler/icons-react'
import { useState } from 'react'
import { Link } from 'wouter'
import type { Banner } from '../../../shared/contract/banners.ts'
import { useRead } from '../../app/data.ts'
import { AccountFilter } from '../../components/AccountFilter.tsx'
import { type Column, DataTable } from '../../components/DataTable.tsx'
import { formatInstant, sentenceCase } from '../../components/format.ts'
import { ListEmpty } from '../../components/ListEmpty.tsx'
import { Page } from '../../components/Page.tsx'
import { SearchInput } from '../../components/SearchInput.tsx'
import { ServiceStatus, type Tone } from '../../components/Status.tsx'

const tones: Record<string, Tone> = {
  pending_review: 'busy',
  approved: 'good',
  active: 'good',
  rejected: 'bad',
  expired: 'quiet',
}

const columns: Column<Banner, never>[] = [
  { title: 'Banner', width: 100, cell: ({ id }) => id },
  { title: 'Image', width: 190, cell: ({ paymentId }) => <Thumbnail paymentId={paymentId} /> },
  { title: 'Link', cell: ({ targetUrl }) => targetUrl },
  { title: 'Size', width: 100, cell: ({ sizeId }) => sizeId.replace('x', '×') },
  {
    title: 'Status',
    width: 150,
    cell: ({ status }) => <ServiceStatus status={status} tones={tones} />,
  },
  {
    title: 'Submitted',
    width: 170,
    figure: true,
    cell: ({ submittedAt }) => (submittedAt ? formatInstant(submittedAt) : '–'),
  },
  {
    title: 'Payment',
    untitled: true,
    width: 100,
    cell: ({ paymentId }) =>
      paymentId && (
        <Anchor component={Link} href={`/payments/${paymentId}`} size="sm">
          Payment
        </Anchor>
      ),
  },
]

function Thumbnail({ paymentId }: Pick<Banner, 'paymentId'>) {
  const dataUrl = useRead('banners.image', paymentId ? { paymentId } : null).data?.dataUrl
  if (dataUrl)
    return <Image src={dataUrl} alt="" w="auto" maw={160} mah={36} fit="contain" radius={2} />
  return (
    <Text size="sm" c="dimmed">
      {paymentId ? '' : 'Submitted elsewhere'}
    </Text>
  )
}

export default function BannerList() {
  const [search, setSearch] = useState('')
  const [status, setStatus] = useState<string>()
  const [accountId, setAccountId] = useState<string>()
  const submit = (
    <Button component={Link} href="/banners/new" leftSection={<IconPlus size={15} />}>
      Submit a banner
    </Button>
  )
  return (
    <Page title="Banners" topics={['banners']} actions={submit}>
      <Group gap="xs">
        <SearchInput label="Search banners" value={search} onChange={setSearch} />
        <Select
          aria-label="Status"
          placeholder="Any status"
          clearable
          w={190}
          data={Object.keys(tones).map((value) => ({ value, label: sentenceCase(value) }))}
          value={status ?? null}
          onChange={(value) => setStatus(value ?? undefined)}
        />
        <AccountFilter surface="banners" value={accountId} onChange={setAccountId} />
      </Group>
      <DataTable
        method="banners.list"
        input={{ search, status, accountId }}
        noun="banner"
        columns={columns}
        rowHeight={52}
        empty={
          <ListEmpty
            topic="banners"
            filtered={Boolean(search || status)}
            icon={IconPhoto}
            title="No banners yet"
            action={submit}
          >
            Submit an image for review on Block Lottos, and pay its fee from one of your wallets.
          </ListEmpty>
        }
      />
    </Page>
  )
}
