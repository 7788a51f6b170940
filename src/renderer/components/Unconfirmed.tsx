import { Text } from '@mantine/core'
import type { ReactNode } from 'react'

const MEANING = 'This was sent, but the service has not shown that it took effect.'

interface Props {
  /** What was sent, if the service has not shown it. */
  sent: ReactNode
  /** What the service does show. */
  children?: ReactNode
}

/** A value as the service shows it, and under it any other that was sent and is not confirmed. */
export function OrUnconfirmed({ sent, children }: Props) {
  if (sent === undefined) return children
  return (
    <>
      {children && <div>{children}</div>}
      <div title={MEANING}>
        {sent} <UnconfirmedMark />
      </div>
    </>
  )
}

export function UnconfirmedMark({ children = 'Unconfirmed' }: { children?: string }) {
  return (
    <Text
      component="span"
      size="xs"
      fw={600}
      lh="inherit"
      c="light-dark(#8a5a00, var(--mantine-color-yellow-4))"
      title={MEANING}
    >
      {children}
    </Text>
  )
}
