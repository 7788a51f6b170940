import { Button, Group, Stack, Text } from '@mantine/core'
import type { TakeoverMessage } from '../../../shared/contract/takeovers.ts'
import { useCommand } from '../../app/data.ts'
import { Section } from '../../components/Section.tsx'
import { Status, type Tone } from '../../components/Status.tsx'

const STATES: Record<TakeoverMessage['state'], [Tone, string]> = {
  uploading: ['busy', 'Uploading'],
  transcoding: ['busy', 'VERSE is transcoding it'],
  ready: ['good', 'Ready'],
  failed: ['bad', 'Failed'],
}

export function MessageStatus({ message }: { message: TakeoverMessage }) {
  const [tone, words] = STATES[message.state]
  return <Status tone={tone}>{words}</Status>
}

interface Props {
  messages: TakeoverMessage[]
  onUse: (message: TakeoverMessage) => void
}

export function PreparedMessages({ messages, onUse }: Props) {
  const remove = useCommand('takeovers.removeMessage')
  if (messages.length === 0) return null
  return (
    <Section title="Prepared messages">
      <Stack gap="xs">
        {messages.map((message) => (
          <Group key={message.id} role="group" aria-label={message.text} wrap="nowrap" gap="xs">
            <Stack gap={0} flex={1} miw={0}>
              <Text size="sm" truncate title={message.text}>
                {message.text}
              </Text>
              {message.problem && (
                <Text size="xs" c="dimmed">
                  {message.problem}
                </Text>
              )}
            </Stack>
            <MessageStatus message={message} />
            <Button variant="default" size="xs" ml="xs" onClick={() => onUse(message)}>
              {message.state === 'failed' ? 'Prepare again' : 'Use'}
            </Button>
            <Button
              variant="subtle"
              color="gray"
              size="xs"
              onClick={() => remove.mutate({ accountId: message.accountId, id: message.id })}
            >
              Remove
            </Button>
          </Group>
        ))}
      </Stack>
    </Section>
  )
}
