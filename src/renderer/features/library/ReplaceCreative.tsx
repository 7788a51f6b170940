import { Button, Modal, Select, Stack, Text } from '@mantine/core'
import { useDisclosure } from '@mantine/hooks'
import { IconReplace } from '@tabler/icons-react'
import { useState } from 'react'
import { MAX_PAGE } from '../../../shared/contract/common.ts'
import type { Creative } from '../../../shared/contract/creatives.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { FormButtons } from '../../components/FormButtons.tsx'
import { ReviewChange } from '../changes/ReviewChange.tsx'
import { useStartJob } from '../changes/use-start-job.ts'

export function ReplaceCreative({ creative }: { creative: Creative }) {
  const [isOpen, { open, close }] = useDisclosure()
  return (
    <>
      <Button variant="default" leftSection={<IconReplace size={15} />} onClick={open}>
        Replace everywhere
      </Button>
      <Modal
        opened={isOpen}
        onClose={close}
        size={780}
        title={`Replace ${creative.name} everywhere`}
      >
        <Replacement creative={creative} onClose={close} />
      </Modal>
    </>
  )
}

function Replacement({ creative, onClose }: { creative: Creative; onClose: () => void }) {
  const { accountId, id, orientation } = creative
  const [withId, setWithId] = useState<string | null>(null)
  const ready = useRead('creatives.list', { accountId, status: 'ready', limit: MAX_PAGE }).data
    ?.rows
  const preview = useCommand('creatives.previewReplace', { onError() {} })
  const job = useStartJob('creatives.replace')
  const chosen = ready?.find((each) => each.id === withId)

  if (chosen && preview.data && preview.data.rows.length > 0) {
    return (
      <ReviewChange
        preview={preview.data}
        action="Change"
        job={job}
        onBack={preview.reset}
        onConfirm={(kept) =>
          job.mutate({ accountId, id, withId: chosen.id, only: kept.map((row) => row.id) })
        }
      />
    )
  }
  const isTurned = orientation && chosen?.orientation && chosen.orientation !== orientation
  return (
    <Stack gap="sm">
      <Select
        label="Replace it with"
        description="It takes this one’s place in every playlist, and its share of every unfinished campaign."
        placeholder="Choose a creative that is ready"
        searchable
        limit={50}
        nothingFoundMessage="No creative matches"
        data={ready?.flatMap((each) =>
          each.id === id ? [] : { value: each.id, label: each.name },
        )}
        value={withId}
        onChange={(next) => {
          setWithId(next)
          preview.reset()
        }}
      />
      {isTurned && (
        <Text size="sm">
          That one is {chosen.orientation}, and this one is {orientation}.
        </Text>
      )}
      {preview.data && <Text size="sm">No campaign or playlist uses {creative.name}.</Text>}
      <ErrorAlert error={preview.error} />
      <FormButtons
        action="Preview"
        disabled={!chosen}
        isPending={preview.isPending}
        onAction={() => chosen && preview.mutate({ accountId, id, withId: chosen.id })}
        onCancel={onClose}
      />
    </Stack>
  )
}
