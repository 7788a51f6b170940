import { Button, Card, Modal, Stack, Text } from '@mantine/core'
import { useDisclosure } from '@mantine/hooks'
import { IconTrash, IconUsers } from '@tabler/icons-react'
import { Link, useLocation } from 'wouter'
import type { Ref } from '../../../shared/contract/common.ts'
import type { Output } from '../../../shared/contract/methods.ts'
import { useAccount } from '../../app/accounts.ts'
import { useRead } from '../../app/data.ts'
import { useRouteRef } from '../../app/use-route-ref.ts'
import { ReadOnlyNotice, StagingBadge } from '../../components/AccountMarks.tsx'
import { Facts } from '../../components/Facts.tsx'
import { sentenceCase } from '../../components/format.ts'
import { Loaded } from '../../components/Loaded.tsx'
import { Page } from '../../components/Page.tsx'
import { Section } from '../../components/Section.tsx'
import { Split } from '../../components/Split.tsx'
import { newCheckLink } from '../human-checks/route.ts'
import { ReplaceCreative } from '../library/ReplaceCreative.tsx'
import { CreativeStatus } from './CreativeStatus.tsx'
import { DeleteCreative } from './DeleteCreative.tsx'
import { Opinions, subjectOf, useChecks } from './Opinions.tsx'
import { creativeList } from './route.ts'
import { Thumbnail } from './Thumbnail.tsx'
import { WhereUsed } from './WhereUsed.tsx'
import { formatLength } from './wording.ts'

const ADVICE = new Map([
  ['awaiting_upload', 'VERSE has no file for it yet. If no upload is under way, delete it.'],
  ['rejected', 'VERSE will not play it. Upload a corrected file as a new creative.'],
])

export default function CreativeDetail() {
  const [, navigate] = useLocation()
  const ref = useRouteRef()
  const account = useAccount(ref.accountId)
  const read = useRead('creatives.get', ref)
  const shown = read.error ? undefined : read.data
  const [isDeleting, deleting] = useDisclosure()

  return (
    <Page
      title={shown?.name ?? 'Creative'}
      parent={creativeList}
      topics={['creatives']}
      badge={
        <>
          {shown && <CreativeStatus status={shown.status} />}
          <StagingBadge account={account} />
        </>
      }
      actions={
        shown &&
        !account?.readOnly && (
          <>
            <ReplaceCreative creative={shown} />
            <Button variant="default" leftSection={<IconTrash size={15} />} onClick={deleting.open}>
              Delete
            </Button>
          </>
        )
      }
    >
      <ReadOnlyNotice accounts={account ? [account] : []} things="creatives" />
      <Loaded read={read}>
        {(creative) => (
          <Split aside={<Summary {...creative} />}>
            <WhereUsed creative={ref} />
            <People creative={ref} />
          </Split>
        )}
      </Loaded>
      <Modal opened={isDeleting} onClose={deleting.close} title={`Delete ${read.data?.name}?`}>
        <DeleteCreative
          creative={ref}
          onCancel={deleting.close}
          onDeleted={() => navigate(creativeList.path, { replace: true })}
        />
      </Modal>
    </Page>
  )
}

function Summary(creative: Output<'creatives.get'>) {
  const { id, accountId, status, thumbnail, orientation, durationMs } = creative
  const account = useAccount(accountId)
  return (
    <Card>
      <Stack gap="sm">
        <Thumbnail image={thumbnail} orientation={orientation} width="100%" height={240} />
        {!thumbnail && (
          <Text size="xs" c="dimmed">
            Thumbnails are made when a file is uploaded from Placard.
          </Text>
        )}
        <Facts
          rows={{
            Account: account?.label,
            Orientation: orientation && sentenceCase(orientation),
            Length: durationMs && formatLength(durationMs),
            'Creative id': id,
            Note: ADVICE.get(status),
          }}
        />
      </Stack>
    </Card>
  )
}

function People({ creative }: { creative: Ref }) {
  const checks = useChecks(creative)
  const start = { subject: subjectOf(creative), contentUrl: checks[0]?.contentUrl }
  return (
    <Section
      title="What people said"
      aside={
        <Button
          component={Link}
          {...newCheckLink(start)}
          variant="default"
          size="xs"
          leftSection={<IconUsers size={14} />}
        >
          Test with people
        </Button>
      }
    >
      <Stack>
        {checks.map((check) => (
          <Opinions key={check.id} check={check} most={10} />
        ))}
        {checks.length === 0 && (
          <Text size="sm" c="dimmed">
            Pay people on Attentium to watch this creative and answer a question. You will need a
            public address for a copy of it, because VERSE gives none.
          </Text>
        )}
      </Stack>
    </Section>
  )
}
