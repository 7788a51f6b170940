import { CloseButton, Group, Portal, Title } from '@mantine/core'
import type { ReactNode } from 'react'
import classes from './Shell.module.css'

const DOCK_ID = 'dock'

/** Where the shell puts side panels. */
export function Dock() {
  return <div id={DOCK_ID} className={classes.dock} />
}

interface Props {
  title: string
  onClose: () => void
  children: ReactNode
}

/** A column beside the page. Unlike a drawer, it covers nothing and leaves the page usable. */
export function SidePanel({ title, onClose, children }: Props) {
  return (
    <Portal target={`#${DOCK_ID}`}>
      <aside aria-label={title} className={classes.panel}>
        <Group justify="space-between" mb="md">
          <Title order={2}>{title}</Title>
          <CloseButton aria-label="Close panel" onClick={onClose} />
        </Group>
        {children}
      </aside>
    </Portal>
  )
}
