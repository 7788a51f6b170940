import { Button } from '@mantine/core'
import { IconStack2 } from '@tabler/icons-react'
import { Link } from 'wouter'
import { useRead } from '../../app/data.ts'

/** Shown once there is a job to see. */
export function JobsLink() {
  if (!useRead('bulk.list', { limit: 1 }).data?.total) return null
  return (
    <Button component={Link} href="/bulk" variant="default" leftSection={<IconStack2 size={15} />}>
      Bulk jobs
    </Button>
  )
}
