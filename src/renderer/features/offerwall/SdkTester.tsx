import { Button, Group, Stack, Text, TextInput } from '@mantine/core'
import { useState } from 'react'
import { useCommand } from '../../app/data.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { Facts } from '../../components/Facts.tsx'
import { Section } from '../../components/Section.tsx'
import { formatReward } from './figures.ts'

export function SdkTester({ accountId }: { accountId: string }) {
  const [userId, setUserId] = useState('test-user')
  const poll = useCommand('offerwall.sdkRewards', { onError() {} })
  const init = useCommand('offerwall.sdkInit', { onError() {}, onSuccess: () => poll.reset() })
  const session = init.data
  return (
    <Section title="SDK tester">
      <Stack gap="sm">
        <Text size="sm" c="dimmed">
          Calls init and rewards as an app would. A poll may take a reward’s notice from the user’s
          own app, so use a test user.
        </Text>
        <Group gap="xs" align="flex-start" wrap="nowrap">
          <TextInput
            aria-label="Test user"
            flex={1}
            value={userId}
            error={init.error?.fields?.userId}
            onChange={(event) => setUserId(event.currentTarget.value)}
          />
          <Button
            variant="default"
            loading={init.isPending}
            onClick={() => init.mutate({ accountId, userId })}
          >
            Start session
          </Button>
          <Button
            variant="default"
            disabled={!session}
            loading={poll.isPending}
            onClick={() =>
              init.isSuccess && poll.mutate({ ...init.variables, sessionId: init.data.sessionId })
            }
          >
            Poll rewards
          </Button>
        </Group>
        <ErrorAlert error={init.error?.fields ? null : (init.error ?? poll.error)} />
        {session && (
          <Facts
            rows={{
              Session: session.sessionId,
              Site: session.siteName,
              Currency: session.currency,
              Offerwall: session.offerwallUrl,
              'Polls every': session.pollSeconds && `${session.pollSeconds} seconds`,
              Rewards:
                poll.data?.rewards.length === 0
                  ? 'None since the last poll.'
                  : poll.data?.rewards
                      .map(
                        ({ transId, reward, offerName }) =>
                          `${formatReward(reward)} for ${offerName ?? transId}`,
                      )
                      .join('; '),
            }}
          />
        )}
      </Stack>
    </Section>
  )
}
