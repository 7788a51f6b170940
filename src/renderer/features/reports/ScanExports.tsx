import { Button, Progress } from '@mantine/core'
import { IconDownload } from '@tabler/icons-react'
import type { ScanExport } from '../../../shared/contract/reports.ts'
import { plural } from '../../../shared/plural.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { Bar } from '../../components/Bar.tsx'

const LOOKS = {
  running: { label: 'Exporting scans', color: 'accent' },
  done: { label: 'Scans exported', color: 'teal' },
  cancelled: { label: 'Scan export cancelled', color: 'gray' },
  failed: { label: 'Scan export failed', color: 'red' },
} as const

function describe({ state, name, written, skipped, problem, warnings = [] }: ScanExport): string {
  const scans = plural(written, 'scan')
  const unread = skipped > 0 ? ` ${plural(skipped, 'row')} from VERSE could not be read.` : ''
  return {
    running: `${scans} so far. It pauses to keep within VERSE’s limit, about 55,000 a minute.`,
    done: [`${scans} in ${name}.${unread}`, ...warnings].join(' '),
    cancelled: `${name} was not saved.`,
    failed: `${name} was not saved. ${problem}`,
  }[state]
}

/** An export can take many minutes, so it is followed above every page. */
export function ScanExports() {
  const jobs = useRead('reports.scanExports', {}).data?.exports ?? []
  const cancel = useCommand('reports.cancelScanExport')
  return jobs.map((job) => (
    <Bar
      key={job.id}
      {...LOOKS[job.state]}
      icon={IconDownload}
      actions={
        <>
          {job.state === 'running' && (
            <Progress
              aria-label="Share of the range covered"
              w={140}
              flex="none"
              value={job.covered * 100}
            />
          )}
          <Button
            size="compact-sm"
            variant="default"
            flex="none"
            onClick={() => cancel.mutate({ id: job.id })}
          >
            {job.state === 'running' ? 'Cancel' : 'Dismiss'}
          </Button>
        </>
      }
    >
      {describe(job)}
    </Bar>
  ))
}
