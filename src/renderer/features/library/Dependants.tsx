import { Anchor, List, Stack, Text } from '@mantine/core'
import { Link } from 'wouter'
import type { Subject, Uses } from '../../../shared/contract/library.ts'
import { pathTo } from '../../../shared/paths.ts'
import { plural } from '../../../shared/plural.ts'
import { useRead } from '../../app/data.ts'
import { Loaded } from '../../components/Loaded.tsx'

type Group = Exclude<keyof Uses, 'warnings'>

const NOUNS: Record<Group, string> = {
  playlists: 'playlist',
  screens: 'screen',
  schedules: 'weekly schedule',
  changes: 'dated change',
}

/** What follows each count, as in "3 screens will…", when the subject is about to be removed. */
const CONSEQUENCES: Record<Subject['kind'], Partial<Record<Group, string>>> = {
  creative: {
    playlists: 'will have an item that cannot play',
    screens: 'will stop showing it',
    schedules: 'will play a playlist without it',
    changes: 'will use it, or a playlist that holds it',
  },
  image: {},
  playlist: {
    screens: 'will fall back to the venue’s default playlist',
    schedules: 'will fail to switch to it',
    changes: 'will fail to start or put back',
  },
  screen: { schedules: 'will go on without it', changes: 'will go on without it' },
  campaign: { changes: 'will go on without it' },
}

interface Props {
  subject: Subject
  /** In a dialog that deletes the subject: says what will happen, and links nowhere. */
  removing?: boolean
  /** Shown when nothing depends on it, as far as can be told. */
  none?: string
}

/** The playlists, screens, schedules and dated changes that depend on something. */
export function Dependants({ subject, removing = false, none }: Props) {
  const { accountId, kind } = subject
  const paths: Record<Group, (id: string) => string> = {
    playlists: (id) => pathTo('playlists', { accountId, id }),
    screens: (id) => pathTo('screens', { accountId, id }),
    schedules: (id) => pathTo('playlists/schedules/edit', { accountId, id }),
    changes: (id) => `/changes/${id}`,
  }

  return (
    <Loaded read={useRead('uses.list', subject)}>
      {({ playlists, screens, schedules, changes, warnings }) => {
        const all = { playlists, screens: screens.first, schedules, changes }
        const groups = (['playlists', 'screens', 'schedules', 'changes'] as const)
          .map((group) => ({
            group,
            named: all[group],
            total: group === 'screens' ? screens.total : all[group].length,
          }))
          .filter(({ total }) => total > 0)
        const notes = groups.length + warnings.length === 0 && none ? [none] : warnings
        if (groups.length + notes.length === 0) return null
        return (
          <Stack gap="xs" mb={removing ? 'xs' : 0}>
            {groups.map(({ group, named, total }) => (
              <div key={group}>
                <Text size="sm" fw={600}>
                  {plural(total, NOUNS[group])} {removing && CONSEQUENCES[kind][group]}
                </Text>
                <List size="sm">
                  {named.map(({ id, name }) => (
                    <List.Item key={id}>
                      {removing ? (
                        name
                      ) : (
                        <Anchor component={Link} href={paths[group](id)} inherit>
                          {name}
                        </Anchor>
                      )}
                    </List.Item>
                  ))}
                  {total > named.length && (
                    <List.Item>and {plural(total - named.length, 'other')}</List.Item>
                  )}
                </List>
              </div>
            ))}
            {notes.map((note) => (
              <Text key={note} size="sm" c="dimmed">
                {note}
              </Text>
            ))}
          </Stack>
        )
      }}
    </Loaded>
  )
}
