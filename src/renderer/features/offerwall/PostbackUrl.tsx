import { Anchor, Button, Stack, Text } from '@mantine/core'
import { Link } from 'wouter'
import { useCommand, useRead } from '../../app/data.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { Loaded } from '../../components/Loaded.tsx'
import { Section } from '../../components/Section.tsx'
import { Status } from '../../components/Status.tsx'
import { Copyable } from '../wallets/Copyable.tsx'

const settings = (
  <Anchor component={Link} href="/settings" inherit>
    Settings
  </Anchor>
)

export function PostbackUrl({ accountId }: { accountId: string }) {
  const address = useRead('offerwall.postbackUrl', { accountId })
  const test = useCommand('postbacks.sendTest', { onError() {} })
  const send = (
    <Button
      variant="default"
      size="xs"
      disabled={!address.data?.url}
      loading={test.isPending}
      onClick={() => test.mutate({ accountId })}
    >
      Send a test postback
    </Button>
  )
  return (
    <Section title="Postback URL" aside={send}>
      <Loaded read={address}>
        {({ url, isPublic }) => (
          <Stack gap="xs">
            {url && <Copyable what="postback URL" value={url} />}
            <Text size="sm" c="dimmed">
              {!url ? (
                <>
                  The webhook listener is off. Switch it on in {settings} to keep users’ balances.
                </>
              ) : isPublic ? (
                'Paste it into the site’s setup in AdswedMedia’s dashboard.'
              ) : (
                <>
                  AdswedMedia cannot reach this address. Put a tunnel or proxy before the listener,
                  and enter its public address in {settings}.
                </>
              )}
            </Text>
            <ErrorAlert error={test.error} />
            {test.isSuccess && (
              <Status tone="good">The test arrived and was verified. No balance changed.</Status>
            )}
          </Stack>
        )}
      </Loaded>
    </Section>
  )
}
