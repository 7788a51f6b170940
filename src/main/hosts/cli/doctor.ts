import { isBroken } from '../../../shared/connection-check.ts'
import type { Finding } from '../../../shared/contract/doctor.ts'
import { EXIT } from './exit-codes.ts'
import { mentionNewProfile } from './require-profile.ts'
import { columns } from './screen.ts'
import { type CommonOptions, type Context, givenPassphrase, inSession } from './session.ts'

export interface DoctorOptions extends CommonOptions {
  report?: boolean
}

/** Under the findings: what is broken, and how to see the rest. */
function assumptionLines(rows: Finding[]): string[] {
  const checked = rows.filter(({ connection }) => connection)
  const broken = checked.flatMap(({ subject, connection }) =>
    (connection?.assumptions ?? [])
      .filter(isBroken)
      .map(({ statement, detail }) => ['broken', `${subject}: ${statement} ${detail}`]),
  )
  if (checked.length === 0) return []
  return [
    '',
    ...columns(broken),
    '`placard doctor --report` lists every assumption, with no data of yours.',
  ]
}

const reportLines = (rows: Finding[]) =>
  rows
    .flatMap(({ connection }) => (connection ? ['', ...connection.report.split('\n')] : []))
    .slice(1)

export async function runDoctor(context: Context, options: DoctorOptions): Promise<number> {
  mentionNewProfile(context)
  return inSession(context, await givenPassphrase(context, options), async ({ call, screen }) => {
    const { rows } = await call('doctor.run', {})
    const healthy = rows.every(({ verdict }) => verdict !== 'problem')
    const table = rows.map(({ verdict, check, subject, detail }) => [
      verdict,
      check,
      subject ? `${subject}: ${detail}` : detail,
    ])
    // The findings name accounts, so they are kept out of a report that may be passed on.
    if (options.report && !options.json) screen.note(...columns(table))
    const lines = options.report ? reportLines(rows) : [...columns(table), ...assumptionLines(rows)]
    screen.result({ healthy, rows }, lines)
    return healthy ? EXIT.ok : EXIT.unhealthy
  })
}
