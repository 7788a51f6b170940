import { Button, FileButton, Group, Text } from '@mantine/core'
import { IconFileImport } from '@tabler/icons-react'
import { useMutation } from '@tanstack/react-query'
import { useRef } from 'react'
import { IMPORT_TOO_LARGE, MAX_IMPORT_MB } from '../../../shared/contract/screen-import.ts'
import { PlacardError } from '../../../shared/errors.ts'
import { base64Of } from '../../app/base64-of.ts'
import { call } from '../../app/bridge.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { ExportButton } from '../../components/ExportButton.tsx'
import { Page } from '../../components/Page.tsx'
import { Section } from '../../components/Section.tsx'
import { Preview } from './Preview.tsx'

async function previewOf(file: File) {
  if (file.size > MAX_IMPORT_MB * 2 ** 20) throw new PlacardError('too_large', IMPORT_TOO_LARGE)
  return call('bulk.previewImport', { fileBase64: await base64Of(file) })
}

export default function ImportPage() {
  const resetPicker = useRef<() => void>(null)
  const read = useMutation({
    mutationFn: previewOf,
    // So that the same file can be chosen again once it is corrected.
    onSettled: () => resetPicker.current?.(),
  })
  const fileName = read.variables?.name ?? ''

  return (
    <Page
      title="Import changes"
      narrow
      topics={['screens']}
      parent={{ label: 'Screens', path: '/screens' }}
    >
      <Section title="File">
        <Text size="sm" c="dimmed" mb="sm">
          A CSV file with an <b>Id</b> column and any of <b>Label</b>, <b>Venue</b>, <b>Ad ratio</b>{' '}
          and <b>Playlist</b>. In a file exported from here, only the cells that you edit count. A
          blank cell changes nothing, and <b>No playlist</b> takes a screen off its playlist. You
          see every change before it is made.
        </Text>
        <Group gap="xs">
          <FileButton
            resetRef={resetPicker}
            accept=".csv,.tsv,.txt"
            onChange={(file) => file && read.mutate(file)}
          >
            {(props) => (
              <Button
                {...props}
                variant={read.data?.problems.length === 0 ? 'default' : 'filled'}
                loading={read.isPending}
                leftSection={<IconFileImport size={15} />}
              >
                Choose a file
              </Button>
            )}
          </FileButton>
          <ExportButton method="lists.export" input={{ list: 'screens.list' }}>
            Export screens to edit
          </ExportButton>
        </Group>
      </Section>
      <ErrorAlert error={read.error && { message: `${fileName}: ${read.error.message}` }} />
      {read.data && (
        <Preview
          key={read.submittedAt}
          fileName={fileName}
          preview={read.data}
          onCancel={read.reset}
        />
      )}
    </Page>
  )
}
