import { Anchor, Group, Text, Title } from '@mantine/core'
import { useDocumentTitle } from '@mantine/hooks'
import type { ReactNode } from 'react'
import { Link } from 'wouter'
import type { Topic } from '../../shared/contract/topics.ts'
import { Freshness, LostScopes, SyncTrouble } from './Freshness.tsx'
import classes from './Page.module.css'
import { useWatch } from './use-sync.ts'

interface Props {
  title: string
  /** The list that a detail page belongs to. */
  parent?: { label: string; path: string }
  /** Beside the title, such as a status. */
  badge?: ReactNode
  actions?: ReactNode
  /** The polled data on this page: it is polled faster, and its age and any trouble are shown. */
  topics?: Topic[]
  children: ReactNode
}

const NO_TOPICS: Topic[] = []

/** The frame of every view. Its body is a scrolling column, which a `DataTable` fills. */
export function Page({ title, parent, badge, actions, topics = NO_TOPICS, children }: Props) {
  useDocumentTitle(`${title} · Placard`)
  useWatch(topics)
  return (
    <>
      <header className={classes.header}>
        {parent && (
          <>
            <Anchor component={Link} href={parent.path} c="dimmed" size="md" flex="none">
              {parent.label}
            </Anchor>
            <Text c="dimmed" aria-hidden>
              /
            </Text>
          </>
        )}
        <Title order={1} lineClamp={1} fz={parent ? 16 : undefined} miw={0}>
          {title}
        </Title>
        {badge}
        <Group ml="auto" gap="xs" wrap="nowrap" flex="none">
          <Freshness topics={topics} />
          {actions}
        </Group>
      </header>
      <div className={classes.body}>
        <SyncTrouble topics={topics} />
        <LostScopes topics={topics} />
        {children}
      </div>
    </>
  )
}
