import { Hono } from 'hono'
import { forecast } from './forecast.ts'
import { budgetPence, ratePounds } from './money.ts'
import { scheduleSchema, targetsSchema } from './plan.ts'
import { readBody, type VerseEnv } from './request.ts'

const brief = targetsSchema.extend({ budget: budgetPence, schedule: scheduleSchema })

export function forecastRoutes() {
  return new Hono<VerseEnv>().post('/', async (c) => {
    const { budget, schedule, ...targets } = await readBody(c.req, brief)
    const { rate, band, screens, fillProbability, pacing } = forecast({ budget, schedule, targets })
    return c.json({
      rate: ratePounds(rate),
      ...band,
      screens_eligible: screens,
      fill_probability: fillProbability,
      pacing,
    })
  })
}
