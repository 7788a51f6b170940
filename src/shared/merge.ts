type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never

/** Joins groups of named things. A name in two of them throws, where a spread would keep the last. */
export function merge<Groups extends object[]>(noun: string, ...groups: Groups) {
  const merged: Record<string, unknown> = {}
  for (const [name, value] of groups.flatMap((group) => Object.entries(group))) {
    if (Object.hasOwn(merged, name)) throw new Error(`The ${noun} ${name} is defined twice.`)
    merged[name] = value
  }
  return merged as Intersection<Groups[number]>
}
