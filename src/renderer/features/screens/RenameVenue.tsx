import { Button, Group, Modal, Stack, TextInput } from '@mantine/core'
import { useDisclosure } from '@mantine/hooks'
import { IconPencil } from '@tabler/icons-react'
import { useState } from 'react'
import { screenMethods, type Venue } from '../../../shared/contract/screens.ts'
import { fieldProblems } from '../../../shared/contract/validate.ts'
import { useCommand } from '../../app/data.ts'

export function RenameVenue({ venue }: { venue: Venue }) {
  const [isOpen, { open, close }] = useDisclosure()
  return (
    <>
      <Button variant="default" leftSection={<IconPencil size={15} />} onClick={open}>
        Name venue
      </Button>
      <Modal opened={isOpen} onClose={close} title="Name this venue">
        <NameForm venue={venue} onDone={close} />
      </Modal>
    </>
  )
}

function NameForm({ venue, onDone }: { venue: Venue; onDone: () => void }) {
  const [name, setName] = useState(venue.name === venue.id ? '' : venue.name)
  const [problem, setProblem] = useState<string>()
  const rename = useCommand('venues.rename', {
    onSuccess: onDone,
    onError: (error) => setProblem(error.message),
  })

  function submit() {
    const input = { accountId: venue.accountId, id: venue.id, name }
    const { error } = screenMethods['venues.rename'].input.safeParse(input)
    setProblem(error && fieldProblems(error).name)
    if (!error) rename.mutate(input)
  }

  return (
    <form action={submit}>
      <Stack>
        <TextInput
          data-autofocus
          label="Name"
          description={`VERSE knows it only as ${venue.id}. The name stays on this computer.`}
          value={name}
          error={problem}
          onChange={(event) => setName(event.currentTarget.value)}
        />
        <Group justify="end" gap="xs">
          <Button variant="default" onClick={onDone}>
            Cancel
          </Button>
          <Button type="submit" loading={rename.isPending}>
            Save name
          </Button>
        </Group>
      </Stack>
    </form>
  )
}
