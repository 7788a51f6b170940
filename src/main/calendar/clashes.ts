import { isDeepStrictEqual } from 'node:util'

/** The time for which one row of a dated change means its values to hold. */
export interface Claim {
  changeId: string
  /** Tells its screen, playlist or campaign from every other. */
  target: string
  values: Record<string, unknown>
  from: number
  /** Null where it is never put back. */
  until: number | null
}

/** A schedule's switch. */
export interface Switch {
  since: number
  playlistId: string | null
}

/** One that is never put back may be followed by another, so it claims only its first moment. */
const covers = ({ from, until }: Claim, at: number) =>
  at === from || (at > from && at < (until ?? 0))

const disagree = (a: Claim, b: Claim) =>
  Object.entries(a.values).some(
    ([name, value]) =>
      value !== undefined &&
      b.values[name] !== undefined &&
      !isDeepStrictEqual(value, b.values[name]),
  )

/** Each claim that another change contradicts while it holds, and that other's. Both ways round. */
export function clashingClaims<Each extends Claim>(claims: Each[]): [Each, Each][] {
  return [...Map.groupBy(claims, ({ target }) => target).values()].flatMap((group) =>
    group.flatMap((a) =>
      group
        .filter((b) => a.changeId !== b.changeId && (covers(a, b.from) || covers(b, a.from)))
        .filter((b) => disagree(a, b))
        .map((b): [Each, Each] => [a, b]),
    ),
  )
}

/** The first of a screen's switches, given in order, that takes it off the claim's playlist. */
export function overridingSwitch<Each extends Switch>(claim: Claim, switches: Each[]) {
  const { from, until, values } = claim
  if (values.playlistId === undefined) return undefined
  return switches.find(
    ({ since, playlistId }) =>
      since >= from && since < (until ?? Infinity) && playlistId !== values.playlistId,
  )
}
