/** Times of day as `16:00`. The start is included and the end is not. */
export interface Daypart {
  start: string
  end: string
}

export const isOvernight = ({ start, end }: Daypart) => end < start

/** Whether an ISO instant in UTC falls in a daypart, which may run past midnight. */
export function inDaypart(instant: string, daypart: Daypart): boolean {
  const time = instant.slice(11, 16)
  const [hasBegun, isBeforeEnd] = [time >= daypart.start, time < daypart.end]
  return isOvernight(daypart) ? hasBegun || isBeforeEnd : hasBegun && isBeforeEnd
}

export function describeDaypart(daypart: Daypart): string {
  return `${daypart.start} to ${daypart.end}${isOvernight(daypart) ? ', overnight' : ''}`
}
