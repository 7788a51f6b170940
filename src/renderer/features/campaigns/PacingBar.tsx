import type { Campaign } from '../../../shared/contract/campaigns.ts'
import { type Pacing, pacingOf } from '../../../shared/pacing.ts'
import { formatPercent } from '../../components/format.ts'
import { useNow } from '../../components/use-now.ts'
import classes from './PacingBar.module.css'

const paceWords: Record<NonNullable<Pacing['pace']>, string> = {
  ahead: 'Ahead',
  behind: 'Behind',
  on_pace: 'On pace',
}

/** The bar is the share of the budget spent; the tick is the share of the schedule that has passed. */
export function PacingBar({ campaign }: { campaign: Campaign }) {
  const { spent, elapsed, pace } = pacingOf(campaign, useNow())
  const filled = Math.min(1, Math.max(0, spent))
  const reading = `${formatPercent(spent)} of budget spent, ${formatPercent(elapsed)} of time elapsed`
  return (
    <div className={classes.root} data-pace={pace} title={reading}>
      <div
        className={classes.track}
        role="meter"
        aria-label="Pacing"
        aria-valuenow={Math.round(filled * 100)}
        aria-valuetext={reading}
      >
        <div className={classes.spent} style={{ width: formatPercent(filled, 1) }} />
        {elapsed > 0 && elapsed < 1 && (
          <div className={classes.elapsed} style={{ left: formatPercent(elapsed, 1) }} />
        )}
      </div>
      <span className={classes.share}>{formatPercent(spent)}</span>
      <span className={classes.pace}>{pace && paceWords[pace]}</span>
    </div>
  )
}
