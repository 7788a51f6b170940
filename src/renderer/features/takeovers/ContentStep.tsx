import { Card, SegmentedControl, Select, Stack, Text, Textarea } from '@mantine/core'
import { useState } from 'react'
import type { Account } from '../../../shared/contract/accounts.ts'
import { MAX_PAGE } from '../../../shared/contract/common.ts'
import { MESSAGE_LIMITS, messageText } from '../../../shared/contract/takeovers.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { Form } from '../../components/Form.tsx'
import { FormButtons } from '../../components/FormButtons.tsx'
import { stillsOf } from './draw-still.ts'
import { PreparedMessages } from './PreparedMessages.tsx'
import { Stills } from './Stills.tsx'

/** A playlist and its name, or a prepared message and its text. */
export interface Content {
  kind: 'playlist' | 'message'
  id: string
  text: string
}

interface Props {
  account: Account
  /** What was chosen before coming back to this step. */
  chosen: Content | undefined
  onChoose: (content: Content) => void
}

export function ContentStep({ account, chosen, onChoose }: Props) {
  const canType = account.surfaces.includes('creatives')
  const [kind, setKind] = useState<string>(chosen?.kind ?? (canType ? 'message' : 'playlist'))
  const props = { accountId: account.id, onChoose }
  return (
    <>
      <SegmentedControl
        aria-label="What to show"
        data={[
          { value: 'message', label: 'A message', disabled: !canType },
          { value: 'playlist', label: 'A playlist' },
        ]}
        value={kind}
        onChange={setKind}
        style={{ alignSelf: 'start', flex: 'none' }}
      />
      {kind === 'message' ? (
        <TypeMessage {...props} initial={chosen?.kind === 'message' ? chosen.text : ''} />
      ) : (
        <PickPlaylist {...props} initial={chosen?.kind === 'playlist' ? chosen.id : ''} />
      )}
      {!canType && (
        <Text size="sm" c="dimmed">
          A typed message needs a token that covers creatives.
        </Text>
      )}
    </>
  )
}

type FormProps = Pick<Props, 'onChoose'> & { accountId: string; initial: string }

function PickPlaylist({ accountId, initial, onChoose }: FormProps) {
  const playlists = useRead('playlists.list', { accountId, limit: MAX_PAGE }).data?.rows ?? []
  const [id, setId] = useState<string | null>(initial || null)
  const playlist = playlists.find((each) => each.id === id)
  return (
    <Card flex="none">
      <Form
        onSubmit={() =>
          playlist && onChoose({ kind: 'playlist', id: playlist.id, text: playlist.name })
        }
      >
        <Stack>
          <Select
            label="Playlist"
            placeholder="Search playlists"
            searchable
            limit={50}
            nothingFoundMessage="No playlist matches"
            data={playlists.map((each) => ({ value: each.id, label: each.name }))}
            value={id}
            onChange={setId}
          />
          <FormButtons action="Next" disabled={!playlist} />
        </Stack>
      </Form>
    </Card>
  )
}

function TypeMessage({ accountId, initial, onChoose }: FormProps) {
  const messages = useRead('takeovers.messages', { accountId }).data?.rows ?? []
  const [typed, setTyped] = useState(initial)
  const [problem, setProblem] = useState<string>()
  const prepare = useCommand('takeovers.prepareMessage', { onError() {} })
  const remove = useCommand('takeovers.removeMessage')

  /** The same words are never uploaded twice, unless the first try failed. */
  function withPrepared(words: string, then: (content: Content) => void) {
    const { data: text, error } = messageText.safeParse(words)
    if (error) return setProblem(error.issues[0]?.message)
    const same = messages.find((message) => message.text === text)
    if (same && same.state !== 'failed') return then({ kind: 'message', id: same.id, text })
    prepare.mutate(
      { accountId, text, ...stillsOf(text) },
      {
        onSuccess({ id }) {
          if (same) remove.mutate({ accountId, id: same.id })
          then({ kind: 'message', id, text })
        },
      },
    )
  }

  const prepareOnly = (words: string) => !prepare.isPending && withPrepared(words, () => {})

  return (
    <>
      <Card flex="none">
        <Form noValidate onSubmit={() => withPrepared(typed, onChoose)}>
          <Stack>
            <Textarea
              label="Message"
              description={`Up to ${MESSAGE_LIMITS.characters} characters. VERSE does not say which way a screen is turned, so each plays both stills in turn.`}
              placeholder="We are closing at 4 pm today."
              autoFocus
              rows={3}
              value={typed}
              error={problem}
              onChange={(event) => {
                setTyped(event.currentTarget.value)
                setProblem(undefined)
              }}
            />
            <Stills text={typed.trim().slice(0, MESSAGE_LIMITS.characters)} />
            <ErrorAlert error={prepare.error} />
            <FormButtons
              action="Next"
              isPending={prepare.isPending}
              other={{ label: 'Prepare for later', onClick: () => prepareOnly(typed) }}
              note="VERSE takes a few minutes to transcode a new message."
            />
          </Stack>
        </Form>
      </Card>
      <PreparedMessages
        messages={messages}
        onUse={({ text, state }) =>
          state === 'failed' ? prepareOnly(text) : withPrepared(text, onChoose)
        }
      />
    </>
  )
}
