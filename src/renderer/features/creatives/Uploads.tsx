import { Anchor, Box, Button, CloseButton, Group, Progress, Stack, Text } from '@mantine/core'
import { Link } from 'wouter'
import type { Upload } from '../../../shared/contract/creatives.ts'
import { pathTo } from '../../../shared/paths.ts'
import { useAccounts } from '../../app/accounts.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { Section } from '../../components/Section.tsx'
import { Status, type Tone } from '../../components/Status.tsx'
import { formatSize } from '../../components/format.ts'

const STATES: Record<Upload['state'], [Tone, string]> = {
  copying: ['busy', 'Preparing'],
  queued: ['quiet', 'Waiting'],
  sending: ['busy', 'Uploading'],
  sent: ['busy', 'Transcoding'],
  failed: ['bad', 'Failed'],
  cancelled: ['quiet', 'Cancelled'],
}

function standing({ state, creative }: Upload): [Tone, string] {
  if (state === 'sent' && !creative) return ['quiet', 'Deleted']
  if (creative?.status === 'ready') return ['good', 'Ready']
  if (creative?.status === 'rejected') return ['bad', 'Rejected']
  return STATES[state]
}

/** With `unfinished`, those that have become ready creatives are left out. */
export function Uploads({ unfinished = false }: { unfinished?: boolean }) {
  const all = useRead('uploads.list', {}).data?.rows ?? []
  const isOver = ({ state, creative }: Upload) =>
    state === 'sent' && (!creative || creative.status === 'ready')
  const rows = unfinished ? all.filter((each) => !isOver(each)) : all
  if (rows.length === 0) return null
  return (
    <Section title="Uploads">
      <Stack gap="xs" mah={unfinished ? 200 : undefined} style={{ overflowY: 'auto' }}>
        {rows.map((upload) => (
          <UploadRow key={upload.id} upload={upload} />
        ))}
      </Stack>
    </Section>
  )
}

function UploadRow({ upload }: { upload: Upload }) {
  const { id, name, state, size, done, problem, warnings, creative } = upload
  const accounts = useAccounts('creatives')
  const account = accounts.find((each) => each.id === upload.accountId)
  const cancel = useCommand('uploads.cancel')
  const retry = useCommand('uploads.retry')
  const dismiss = useCommand('uploads.dismiss')
  const isMoving = state === 'copying' || state === 'sending'
  const [tone, word] = standing(upload)
  return (
    <Group role="group" aria-label={name} wrap="nowrap" mih={30} flex="none">
      <Box flex={1} miw={0}>
        <Text size="sm" truncate>
          {creative ? (
            <Anchor component={Link} href={pathTo('creatives', creative)} inherit>
              {name}
            </Anchor>
          ) : (
            name
          )}
          {accounts.length > 1 && account && ` · ${account.label}`}
        </Text>
        {problem && (
          <Text size="xs" c="var(--mantine-color-error)">
            {problem}
          </Text>
        )}
        {warnings.length > 0 && (
          <Text size="xs" c="dimmed">
            {warnings.join(' ')}
          </Text>
        )}
      </Box>
      {isMoving && <Progress aria-label="Progress" w={140} value={(100 * done) / size} />}
      <Text size="sm" c="dimmed" className="figure">
        {isMoving && `${formatSize(done)} of `}
        {formatSize(size)}
      </Text>
      <Box w={104}>
        <Status tone={tone}>{word}</Status>
      </Box>
      <Group w={100} gap={4} justify="end" wrap="nowrap">
        {upload.canRetry && (
          <Button size="compact-sm" variant="default" onClick={() => retry.mutate({ id })}>
            Retry
          </Button>
        )}
        {isMoving || state === 'queued' ? (
          <Button size="compact-sm" variant="default" onClick={() => cancel.mutate({ id })}>
            Cancel
          </Button>
        ) : (
          <CloseButton aria-label="Dismiss" onClick={() => dismiss.mutate({ id })} />
        )}
      </Group>
    </Group>
  )
}
