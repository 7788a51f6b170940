import { Box, Button, Group, Text } from '@mantine/core'
import { useState } from 'react'
import { useRead } from '../../app/data.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { PaymentsPage } from './PaymentsPage.tsx'
import { RequestSheet } from './RequestSheet.tsx'
import { SheetCard } from './Sheet.tsx'
import { SigningFileButton } from './SigningFileButton.tsx'
import { SigningHistory } from './SigningHistory.tsx'
import { TrustedPrograms } from './TrustedPrograms.tsx'

/** The side of offline signing that holds the key. It needs no network and no account. */
export default function SignOffline() {
  const [fileBase64, setFile] = useState<string | null>(null)
  const [showsPrograms, setShowsPrograms] = useState(false)
  const read = useRead('payments.readRequest', fileBase64 === null ? null : { fileBase64 })
  return (
    <PaymentsPage>
      <ErrorAlert error={read.error} />
      {fileBase64 !== null && read.data && !read.error ? (
        <Box maw={860}>
          <SheetCard>
            <RequestSheet
              key={fileBase64}
              request={read.data}
              fileBase64={fileBase64}
              onClose={() => setFile(null)}
            />
          </SheetCard>
        </Box>
      ) : (
        <>
          <Group wrap="nowrap" gap="xs" align="start">
            <Text size="sm" c="dimmed" mr="auto" maw={620}>
              Paying from a watch-only wallet gives a request file. Open it on the computer that has
              the key: Placard decodes it with no network, and holds it to this computer’s limits.
            </Text>
            <Button variant="default" flex="none" onClick={() => setShowsPrograms(true)}>
              Trusted programs
            </Button>
            <SigningFileButton flex="none" loading={read.isLoading} onPick={setFile}>
              Open a signing request
            </SigningFileButton>
          </Group>
          <SigningHistory />
        </>
      )}
      {showsPrograms && <TrustedPrograms onClose={() => setShowsPrograms(false)} />}
    </PaymentsPage>
  )
}
