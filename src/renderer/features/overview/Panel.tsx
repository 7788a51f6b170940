import { Anchor, Text } from '@mantine/core'
import type { ReactNode } from 'react'
import { Link } from 'wouter'
import type { Topic } from '../../../shared/contract/topics.ts'
import { Section } from '../../components/Section.tsx'
import { useSyncStates } from '../../components/use-sync.ts'
import classes from './Overview.module.css'

interface Props {
  title: string
  /** The view with the whole of it. */
  more: { label: string; path: string }
  children: ReactNode
}

export function Panel({ title, more, children }: Props) {
  const link = (
    <Anchor component={Link} href={more.path} size="xs" fw={500}>
      {more.label}
    </Anchor>
  )
  return (
    <div>
      <Section title={title} aside={link}>
        {children}
      </Section>
    </div>
  )
}

export function PanelRow({ path, children }: { path: string; children: ReactNode }) {
  return (
    <Link href={path} className={classes.row}>
      {children}
    </Link>
  )
}

/** Says that there is nothing, but only once a sync has shown it. */
export function PanelEmpty({ topic, children }: { topic: Topic; children: ReactNode }) {
  const isUnsynced = useSyncStates([topic]).some((state) => !state.syncedAt)
  return (
    <Text size="sm" c="dimmed" ta="center" py="xl">
      {isUnsynced ? 'Waiting for the first sync.' : children}
    </Text>
  )
}
