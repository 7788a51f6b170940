import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { FAULTED, FAULTS } from '../trouble.ts'
import { holdsMore } from '../vitals.ts'

/** A core at rest holds some 35 MB. */
const HEAP_GROWTH_BYTES = 2 ** 20
/** A payment or a quote can keep its timer overnight. */
const SPARE_TIMERS = 5

/** Every job has succeeded since that moment, with nobody asking it to. */
export async function checkPolling(world, operator, findings, since: number) {
  const accounts = new Map((await operator.list('accounts.list')).map((each) => [each.id, each]))
  const behind = (await operator.list('sync.status'))
    .filter(({ accountId, topic }) => accounts.get(accountId).surfaces.includes(topic))
    .filter(({ syncedAt, error }) => {
      const at = Date.parse(syncedAt)
      return error !== null || !(at >= since && at <= world.now())
    })
  findings.same(`jobs behind on ${new Date(world.now()).toISOString()}`, behind, [])
}

function checkProfile({ world: { profileDir }, findings }) {
  const logs = join(profileDir, 'logs')
  const unforeseen = readdirSync(logs)
    .flatMap((name) => readFileSync(join(logs, name), 'utf8').split('\n'))
    // A failed poll is a warning, whether or not its error was foreseen.
    .filter((line) => /"level":50|"error":"(?!PlacardError)/.test(line))
  findings.same('unforeseen errors in the log', unforeseen, [])

  const db = new DatabaseSync(join(profileDir, 'placard.db'), { readOnly: true })
  findings.equal('the database', db.prepare('PRAGMA integrity_check').get().integrity_check, 'ok')
  db.close()
}

function checkVitals({ findings }, [first, ...later]) {
  for (const night of later) {
    const both = { first, night }
    findings.that('the heap', night.heapBytes - first.heapBytes < HEAP_GROWTH_BYTES, both)
    findings.that('the timers', night.timers - first.timers <= SPARE_TIMERS, both)
    findings.that('the handles', night.connections === 0 && !holdsMore(night, first), both)
  }
}

/** The core is as sound as it began, and the trouble that was planned did come. */
export async function checkHealth(scene, plan, vitals) {
  const { world, findings } = scene
  checkProfile(scene)
  checkVitals(scene, vitals)

  const { kills, jumpsForward, jumpsBack } = world.tally
  findings.equal('kills', kills, plan.kills + plan.blindKills + plan.changeKills)
  findings.that('clock jumps', jumpsForward > 0 && jumpsBack > 0, world.tally)
  const { played } = await world.control('faults/played')
  const byKind = {}
  for (const [kind, count] of Object.values(played).flatMap(Object.entries)) {
    byKind[kind] = (byKind[kind] ?? 0) + count
  }
  findings.same('faults played', Object.keys(byKind), [...Object.keys(FAULTS), 'loop'])
  findings.same('services faulted', Object.keys(played), FAULTED)
  return byKind
}
