import { Button } from '@mantine/core'
import { IconStack2 } from '@tabler/icons-react'
import { Link, useLocation } from 'wouter'
import { plural } from '../../../shared/plural.ts'
import { useRead } from '../../app/data.ts'
import { Bar } from '../../components/Bar.tsx'
import { tally } from './JobProgress.tsx'

/** Keeps a running change in sight on every page but its own. */
export function ChangeBar() {
  const [path] = useLocation()
  const active = useRead('bulk.list', { active: true, limit: 1 }).data
  const job = active?.rows[0]
  if (!job || /^\/(changes|bulk)\b/.test(path)) return null
  const isAlone = active.total === 1
  // A takeover has a bar of its own.
  if (isAlone && job.origin === 'takeover') return null
  return (
    <Bar
      label={isAlone ? 'Change' : plural(active.total, 'change')}
      color={job.heldBy ? 'yellow' : 'accent'}
      icon={IconStack2}
      actions={
        <Button
          component={Link}
          href={isAlone ? `/changes/${job.id}` : '/changes'}
          size="compact-sm"
          variant="default"
        >
          Show progress
        </Button>
      }
    >
      {job.title} · {tally(job)}. {job.heldBy}
    </Bar>
  )
}
