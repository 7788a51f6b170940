import { Button, Group, Select } from '@mantine/core'
import { IconArrowBackUp, IconSearchOff } from '@tabler/icons-react'
import { useState } from 'react'
import { Link } from 'wouter'
import { postbackState, type PostbackState } from '../../../shared/contract/postbacks.ts'
import { DataTable } from '../../components/DataTable.tsx'
import { EmptyState } from '../../components/EmptyState.tsx'
import { sentenceCase } from '../../components/format.ts'
import { SearchInput } from '../../components/SearchInput.tsx'
import { OneSite, type SiteProps } from './OneSite.tsx'
import { postbackColumns as all, postbackPath } from './postback-columns.tsx'
import { PostbacksPage } from './PostbacksPage.tsx'

const columns = [all.at, all.user, all.offer, all.kind, all.state, all.reward, all.payout]

export default function Received() {
  return (
    <PostbacksPage>
      <OneSite>{(site) => <SitePostbacks {...site} />}</OneSite>
    </PostbacksPage>
  )
}

export function NoPostbacks({ filtered }: { filtered: boolean }) {
  if (filtered) {
    return (
      <EmptyState icon={IconSearchOff} title="Nothing matches">
        Try fewer words, or clear a filter.
      </EmptyState>
    )
  }
  const action = (
    <Button component={Link} href="/integration" variant="default">
      Get the postback URL
    </Button>
  )
  return (
    <EmptyState icon={IconArrowBackUp} title="No postbacks yet" action={action}>
      Give AdswedMedia the postback URL, and each completed offer is credited to its user here.
    </EmptyState>
  )
}

function SitePostbacks({ accountId, picker }: SiteProps) {
  const [search, setSearch] = useState('')
  const [state, setState] = useState<PostbackState>()
  return (
    <>
      <Group gap="xs">
        {picker}
        <SearchInput label="Search postbacks" value={search} onChange={setSearch} />
        <Select
          aria-label="State"
          placeholder="Any state"
          clearable
          w={150}
          data={postbackState.options.map((value) => ({ value, label: sentenceCase(value) }))}
          value={state ?? null}
          onChange={(value) => setState(postbackState.safeParse(value).data)}
        />
      </Group>
      <DataTable
        method="postbacks.list"
        input={{ accountId, search, state }}
        noun="postback"
        columns={columns}
        href={postbackPath}
        empty={<NoPostbacks filtered={Boolean(search || state)} />}
      />
    </>
  )
}
