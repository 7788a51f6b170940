import { DAY, HOUR, MINUTE } from '../../src/shared/time.ts'
import { createAnnouncer } from './changes.ts'
import { checkCaches } from './checks/caches.ts'
import { checkHealth, checkPolling } from './checks/health.ts'
import { balancesOf, checkLedger } from './checks/ledger.ts'
import { checkPayments } from './checks/payments.ts'
import { checkWrites } from './checks/writes.ts'
import { createFindings } from './findings.ts'
import { happen } from './happenings.ts'
import { mendNodes, spoilNodes } from './nodes.ts'
import { startOperator } from './operator.ts'
import { createPurchases } from './purchases.ts'
import { createDeck, createTrouble } from './trouble.ts'
import { takeVitals } from './vitals.ts'
import { START, startWorld, type World } from './world.ts'
import { createWrites } from './writes.ts'

export interface Plan {
  stepsADay: number
  /** How many chores are cut short by SIGKILL. */
  kills: number
  /** How many polls are, from outside and at no particular point. */
  blindKills: number
  /**
   * How many takeovers, dated changes, caps and undos each morning brings, in turn. The fourth has
   * all four, because it warms up the process whose memory is measured.
   */
  changesByDay: number[]
  /** How many of them, from the first, are cut short by SIGKILL. */
  changeKills: number
}

export const SHORT: Plan = {
  stepsADay: 2,
  kills: 4,
  blindKills: 1,
  changesByDay: [1, 1, 0, 4, 0, 1, 0],
  changeKills: 2,
}
export const LONG: Plan = {
  stepsADay: 10,
  kills: 12,
  blindKills: 4,
  changesByDay: [4, 4, 4, 4, 4, 4, 4],
  changeKills: 12,
}

const CHORES_A_STEP = 2
const WORKING_DAY_MS = 16 * HOUR
const NIGHT_MS = 8 * HOUR
/** After these, one process lives to the end. Its first day warms it up, and the rest are measured. */
const DAYS_WITH_KILLS = 3
/** The first four are the short form's: a write, a job, and a purchase on each chain. */
const FIRST_TO_DIE = ['campaign', 'bulk', 'banner', 'check']

async function live(world: World, plan: Plan, findings, onDay: (day: number) => void) {
  const { control, random } = world
  const { address } = world.sandbox.manifest.wallets[0]
  await control('fund', { network: 'polygon', address, native: '1000' })
  const opening = await balancesOf(world)
  const operator = await startOperator(world)
  const trouble = createTrouble(world)
  const writes = createWrites(world, operator)
  const purchases = createPurchases(world, operator, trouble)
  const chores = { ...writes.chores, ...purchases.chores }
  const names = [...new Set([...FIRST_TO_DIE, ...Object.keys(chores)])]
  const nextChore = createDeck(random, names)
  const doomed = Array.from({ length: plan.kills }, (_, index) => names[index % names.length])
  const changes = createAnnouncer(world, operator, findings)
  const vitals = []
  let [choresDone, changesDone, blindKills] = [0, 0, plan.blindKills]

  async function doChore(mayKill: boolean) {
    const name = nextChore()
    const { moments, run } = chores[name]
    await trouble.aimAt(random.pick(moments))
    const dies = mayKill && doomed.includes(name)
    if (dies) await trouble.killAt(random.pick(moments))
    if (dies) doomed.splice(doomed.indexOf(name), 1)
    await run(++choresDone)
    // A payment that was left alone may not have come to the fatal request yet.
    if (dies) await purchases.catchUp()
  }

  /** `n` counts from 0, so the first ones die. */
  const doChange = (n: number) =>
    changes[n % changes.length](n, async (moment) => {
      await trouble.aimAt(moment)
      if (n < plan.changeKills) await trouble.killAt(moment)
    })

  async function step(until: number, mayKill: boolean) {
    await happen(world)
    await trouble.scatter()
    await spoilNodes(world)
    for (let chore = 0; chore < CHORES_A_STEP; chore++) await doChore(mayKill)
    if (random.fraction() < 0.4) await trouble.jumpClock()
    const isBlind = mayKill && blindKills-- > 0
    const killAfterRealMs = isBlind ? random.between(1, 60) : undefined
    await world.leap(Math.max(MINUTE, until - world.now()), { killAfterRealMs })
  }

  /** Nothing is asked for by hand: polling must recover by itself. */
  async function calmDown(ms: number) {
    await purchases.catchUp()
    await control('faults/clear')
    await mendNodes(world)
    await world.setClock(0)
    world.setTunnel(true)
    const since = world.now() + 1
    for (let half = 0; half < 2; half++) await world.leap(ms / 2)
    await checkPolling(world, operator, findings, since)
  }

  for (let day = 0; day < 7; day++) {
    const morning = START + day * DAY
    await trouble.loopCursor()
    await trouble.jumpClock()
    for (let done = 0; done < plan.changesByDay[day]; done++) await doChange(changesDone++)
    for (let done = 1; done <= plan.stepsADay; done++) {
      const until = morning + Math.round((done * WORKING_DAY_MS) / plan.stepsADay)
      await step(until, day < DAYS_WITH_KILLS)
    }
    await calmDown(NIGHT_MS)
    if (day >= DAYS_WITH_KILLS) vitals.push(await takeVitals(world, vitals[0]))
    onDay(day + 1)
  }

  world.endDelivery()
  await control('attentium/expire')
  await control('attentium/settle')
  await control('adswed/edit-offer', { id: 1077, withdrawn: true })
  await operator.until('the last postbacks', async () => {
    return (await control('adswed/retry')).ids.length === 0
  })
  // Only the daily reading of the whole catalogue shows that an offer was withdrawn.
  await calmDown(DAY + HOUR)
  await purchases.withdraw()
  await calmDown(NIGHT_MS)

  const scene = { world, operator, findings, books: await control('state') }
  await checkCaches(scene)
  checkWrites(scene, writes.meant)
  const payments = await checkPayments(scene, purchases.meant, opening)
  await checkLedger(scene, opening)
  const faults = await checkHealth(scene, plan, vitals)
  const tally = { ...world.tally, ...operator.tally, chores: choresDone }
  return { problems: findings.problems, checks: findings.count(), tally, faults, payments, vitals }
}

/** Lives through a week of trouble, and reports all that is not as it should be at its end. */
export async function soak(seed: number, plan: Plan, onDay = (_day: number) => {}) {
  const world = await startWorld(seed)
  const findings = createFindings()
  try {
    return await live(world, plan, findings, onDay)
  } catch (cause) {
    const when = new Date(world.now()).toISOString()
    throw new Error([`The week stopped on ${when}.`, ...findings.problems].join('\n'), { cause })
  } finally {
    await world.close()
  }
}
