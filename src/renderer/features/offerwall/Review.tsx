import { Alert, Button, Group, Text } from '@mantine/core'
import { useLocation } from 'wouter'
import type { Postback } from '../../../shared/contract/postbacks.ts'
import { useCommand } from '../../app/data.ts'
import { confirmDestructive } from '../../components/confirm.tsx'
import { signedReward } from './figures.ts'

const movement = (postback: Postback) => `${signedReward(postback)} for ${postback.subId}`

interface Props {
  postback: Postback
  /** What it would take the place of. */
  rivals: Postback[]
}

export function Review({ postback, rivals }: Props) {
  const [, navigate] = useLocation()
  const review = useCommand('postbacks.review', { onSuccess: () => navigate('/postbacks/review') })
  const { accountId, id, kind } = postback
  const isHeld = postback.state === 'held'
  const inPlaceOf = rivals.length > 0 ? `, in place of ${rivals.map(movement).join(' and ')}` : ''
  const decide = (decision: 'apply' | 'discard', action: string, consequence: string) => () =>
    confirmDestructive({
      title: `${action} this ${kind}?`,
      consequence,
      action,
      onConfirm: () => review.mutate({ accountId, id, decision }),
    })

  return (
    <Alert
      color={isHeld ? 'yellow' : 'gray'}
      title={isHeld ? 'Held for review' : 'No credit to charge back'}
    >
      <Text size="sm">
        {postback.reason}{' '}
        {isHeld
          ? 'Apply it only if AdswedMedia’s dashboard shows this version.'
          : 'Apply it yourself only if the user should repay a reward that you gave before set-up.'}
      </Text>
      <Group gap="xs" mt="sm">
        <Button
          variant="default"
          disabled={review.isPending}
          onClick={decide(
            'discard',
            'Discard',
            'No balance changes. It stays on record, and cannot be applied later.',
          )}
        >
          Discard
        </Button>
        <Button
          variant="default"
          disabled={review.isPending}
          onClick={decide('apply', 'Apply', `It counts as ${movement(postback)}${inPlaceOf}.`)}
        >
          Apply
        </Button>
      </Group>
    </Alert>
  )
}
