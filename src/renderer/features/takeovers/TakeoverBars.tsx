import { Button } from '@mantine/core'
import { IconSpeakerphone } from '@tabler/icons-react'
import { Link } from 'wouter'
import type { Takeover } from '../../../shared/contract/takeovers.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { Bar } from '../../components/Bar.tsx'
import { describeTakeover } from './wording.ts'

/** One for each takeover, until its last screen has been put back. */
export function TakeoverBars() {
  const rows = useRead('takeovers.list', {}).data?.rows ?? []
  return rows.map((takeover, index) => (
    <TakeoverBar
      key={takeover.id}
      takeover={takeover}
      label={rows.length > 1 ? `Takeover ${rows.length - index}` : 'Takeover'}
    />
  ))
}

function TakeoverBar({ takeover, label }: { takeover: Takeover; label: string }) {
  const { id, state, heldBy } = takeover
  const end = useCommand('takeovers.end')
  return (
    <Bar
      label={label}
      color="red"
      icon={IconSpeakerphone}
      actions={
        <>
          <Button
            component={Link}
            href={`/takeovers/${id}`}
            size="compact-sm"
            variant="default"
            flex="none"
          >
            Details
          </Button>
          <Button
            size="compact-sm"
            color="red"
            flex="none"
            loading={end.isPending || state === 'ending'}
            onClick={() => end.mutate({ id })}
          >
            {state === 'incomplete' ? 'Try again' : 'End and put back'}
          </Button>
        </>
      }
    >
      {describeTakeover(takeover)} {heldBy}
    </Bar>
  )
}
