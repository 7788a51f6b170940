import { Button } from '@mantine/core'
import { IconStack2 } from '@tabler/icons-react'
import { Link, useLocation } from 'wouter'
import { plural } from '../../../shared/plural.ts'
import { useRead } from '../../app/data.ts'
import { Bar } from '../../components/Bar.tsx'
import { tally } from './JobProgress.tsx'

/** Keeps a running job in sight on every page but its own. */
export function BulkBar() {
  const [path] = useLocation()
  const active = useRead('bulk.list', { active: true, limit: 1 }).data
  const job = active?.rows[0]
  if (!job || path.startsWith('/bulk')) return null
  const isAlone = active.total === 1
  return (
    <Bar
      label={isAlone ? 'Bulk job' : plural(active.total, 'bulk job')}
      color={job.heldBy ? 'yellow' : 'accent'}
      icon={IconStack2}
      actions={
        <Button
          component={Link}
          href={isAlone ? `/bulk/${job.id}` : '/bulk'}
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
