import { Alert, Card, Stack } from '@mantine/core'
import { IconAlertTriangle } from '@tabler/icons-react'
import { useEffect, useState } from 'react'
import { useLocation } from 'wouter'
import type { Output } from '../../../shared/contract/methods.ts'
import type { TakeoverScope } from '../../../shared/contract/takeovers.ts'
import { plural } from '../../../shared/plural.ts'
import { describeWait } from '../../../shared/time.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { Facts } from '../../components/Facts.tsx'
import { FormButtons } from '../../components/FormButtons.tsx'
import type { Content } from './ContentStep.tsx'
import { MessageStatus } from './PreparedMessages.tsx'
import { Stills } from './Stills.tsx'

interface Props {
  content: Content
  scope: TakeoverScope
  preview: Output<'takeovers.preview'>
  onBack: () => void
}

const ifAny = (count: number, rest: string) =>
  count > 0 ? `${plural(count, 'screen')}${rest}` : null

export function ConfirmStep({ content, scope, preview, onBack }: Props) {
  const [, navigate] = useLocation()
  const isMessage = content.kind === 'message'
  const messages = useRead('takeovers.messages', isMessage ? { accountId: scope.accountId } : null)
  const message = messages.data?.rows.find(({ id }) => id === content.id)
  const isReady = !isMessage || message?.state === 'ready'
  const hasFailed = message?.state === 'failed'
  const [isConfirmed, setConfirmed] = useState(false)
  const { mutate, error, isPending } = useCommand('takeovers.start', {
    onSuccess: ({ id }) => navigate(`/takeovers/${id}`, { replace: true }),
    onError() {},
  })

  // A message that is confirmed early goes out as soon as VERSE has transcoded it.
  useEffect(() => {
    if (!isConfirmed || !(isReady || hasFailed)) return
    setConfirmed(false)
    if (isReady) mutate({ ...scope, [isMessage ? 'messageId' : 'playlistId']: content.id })
  }, [isConfirmed, isReady, hasFailed, isMessage, content.id, scope, mutate])

  const screens = plural(preview.screens, 'screen')
  return (
    <Card flex="none">
      <Stack>
        {isMessage && <Stills text={content.text} />}
        <Facts
          rows={{
            Playlist: isMessage ? null : content.text,
            Message: message && <MessageStatus message={message} />,
            Where: `${screens} in ${plural(preview.venues, 'venue')}`,
            Offline: ifAny(preview.offline, ', which will miss it until they reconnect'),
            'Already taken over': ifAny(preview.taken, ', where this goes on top'),
            'Not known': ifAny(
              preview.unknown,
              ', whose playlist or ad ratio VERSE does not show. Afterwards they get what Placard last set, or else the venue’s default and no ads.',
            ),
            'Sending takes': `About ${describeWait(preview.durationMs)}, or a minute more if VERSE’s request limit is nearly spent`,
            'Until you end it': 'No ads play, and schedules and dated changes wait.',
          }}
        />
        <Alert color="gray" icon={<IconAlertTriangle size={18} />}>
          This is not a life-safety system. It needs VERSE, the internet and each screen to be
          working.
        </Alert>
        <ErrorAlert error={error ?? (message?.problem ? { message: message.problem } : null)} />
        <FormButtons
          action={isReady ? `Take over ${screens}` : 'Take over when it is ready'}
          destructive
          disabled={hasFailed || preview.screens === 0}
          isPending={isPending || isConfirmed}
          onAction={() => setConfirmed(true)}
          cancel="Back"
          onCancel={onBack}
          note={!isReady && 'Keep this page open until it starts.'}
        />
      </Stack>
    </Card>
  )
}
