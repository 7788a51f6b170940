import { Button, Modal, Text } from '@mantine/core'
import { useDisclosure, useHotkeys } from '@mantine/hooks'
import { IconPencil } from '@tabler/icons-react'
import type { ReactNode } from 'react'

const isElsewhere = ({ target }: KeyboardEvent) =>
  target instanceof Element &&
  target.matches('input:not([type=checkbox]), textarea, [role=dialog] *')

/** The button in a selection's bar, and the dialog that it opens. */
export function BulkEdit({
  things,
  children,
}: {
  things: string
  children: (close: () => void) => ReactNode
}) {
  const [isOpen, { open, close }] = useDisclosure()
  // A tick box is an input, which hotkeys would otherwise ignore, and it is where the focus is.
  useHotkeys([['e', (event) => isElsewhere(event) || open(), { preventDefault: false }]], [])
  return (
    <>
      <Button
        size="xs"
        aria-keyshortcuts="E"
        rightSection={
          <Text span size="xs" opacity={0.8} aria-hidden>
            E
          </Text>
        }
        leftSection={<IconPencil size={14} />}
        onClick={open}
      >
        Edit selected
      </Button>
      <Modal
        opened={isOpen}
        onClose={close}
        closeOnClickOutside={false}
        size={760}
        title={`Edit ${things}`}
      >
        {isOpen && children(close)}
      </Modal>
    </>
  )
}
