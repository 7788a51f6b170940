import type { CampaignPlan, Forecast } from '../../../../shared/contract/campaigns.ts'
import type { Ref } from '../../../../shared/contract/common.ts'
import type { Handlers } from '../../../../shared/contract/define.ts'
import { MAX_PLANS, type Plan, type planMethods } from '../../../../shared/contract/reports.ts'
import { PlacardError } from '../../../../shared/errors.ts'
import { toMoney, toUnits } from '../../../../shared/money.ts'
import { toInstant } from '../../../../shared/time.ts'
import { type DocRow, parseDoc, readDocPage } from '../../../store/docs.ts'
import type { VerseParts } from '../surface.ts'
import { type Forecasts, termsKey } from './forecasts.ts'
import { storedPlan } from './stored.ts'

const sameTerms = (a: CampaignPlan, b: CampaignPlan) => termsKey(a) === termsKey(b)

const perThousand = ({ rate }: Forecast) =>
  rate && toMoney(toUnits(rate.amount) * 1000n, rate.currency)

/** Plans are drafts to compare. VERSE keeps none, so they live on this computer. */
export function planHandlers(
  { db, clock, changes, accounts }: VerseParts,
  forecasts: Forecasts,
): Handlers<typeof planMethods> {
  function get({ accountId, id }: Ref): Plan {
    const row = db.get<DocRow>(
      'SELECT account_id, doc FROM plans WHERE account_id = ? AND id = ?',
      accountId,
      id,
    )
    if (row) return parseDoc(storedPlan, row)
    throw new PlacardError('not_found', 'That plan has been deleted. Add it again in the planner.')
  }

  function put({ accountId, ...doc }: Plan): Plan {
    db.run(
      'INSERT INTO plans VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET doc = excluded.doc',
      accountId,
      doc.id,
      JSON.stringify(doc),
    )
    changes.announce('plans')
    return { accountId, ...doc }
  }

  const list = (accountId: string, offset: number, limit: number) =>
    readDocPage(db, storedPlan, {
      from: 'plans',
      filters: [['account_id = ?', accountId]],
      orderBy: 'rowid',
      offset,
      limit,
    })

  return {
    'plans.list': ({ accountId, offset, limit }) => list(accountId, offset, limit),
    'plans.save'({ id, ...plan }) {
      accounts.get(plan.accountId, 'verse')
      if (id) {
        const before = get({ accountId: plan.accountId, id })
        return put({ ...plan, id, forecast: sameTerms(before, plan) ? before.forecast : null })
      }
      if (list(plan.accountId, 0, MAX_PLANS).total >= MAX_PLANS) {
        const message = `An account compares at most ${MAX_PLANS} plans. Delete one first.`
        throw new PlacardError('conflict', message)
      }
      return put({ ...plan, id: crypto.randomUUID(), forecast: null })
    },
    async 'plans.forecast'(ref) {
      const asked = get(ref)
      const forecast = await forecasts.ask(ref.accountId, asked)
      const plan = get(ref)
      // It was edited meanwhile, so this forecast is of other terms.
      if (!sameTerms(asked, plan)) return plan
      const takenAt = toInstant(clock.now())
      return put({
        ...plan,
        forecast: { ...forecast, takenAt, costPerThousand: perThousand(forecast) },
      })
    },
    'plans.delete'({ accountId, id }) {
      db.run('DELETE FROM plans WHERE account_id = ? AND id = ?', accountId, id)
      changes.announce('plans')
    },
  }
}
