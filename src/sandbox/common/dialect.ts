import { createHash } from 'node:crypto'
import { z } from 'zod'
import { createRandom } from './random.ts'
import { validate } from './refusal.ts'

/** One thing that a vendor's page leaves open, and the ways in which a service might settle it. */
export interface Trait<Choice extends string = string> {
  /** The first is the stand-in's usual one. */
  choices: readonly [Choice, ...Choice[]]
  /** The one that does only what the page shows. */
  documented: Choice
}

export function trait<const Choice extends string>(
  choices: readonly [Choice, ...Choice[]],
  documented: NoInfer<Choice> = choices[0],
): Trait<Choice> {
  return { choices, documented }
}

type Traits = Record<string, Trait>

/** The choice in force for each of a service's traits. */
export type Choices<Of extends Traits> = { [Name in keyof Of]: Of[Name]['documented'] }

/** A number is a seed, which picks a choice for each trait. */
export const dialectName = z.union([z.enum(['usual', 'documented']), z.int().min(0)])
export type DialectName = z.infer<typeof dialectName>

export interface Dialect<Of extends Traits = Traits> {
  /** Changed in place, so it may be kept and read at each request. */
  choices: Choices<Of>
  /** Takes every choice from `name`, if given, and then those named in `overrides`. */
  set: (name: DialectName | undefined, overrides?: unknown) => void
  isUsual: () => boolean
}

/** How often a seed departs from the usual choice: enough to mix traits, and leave some reads whole. */
const VARIED_SHARE = 0.4

/** Each trait draws by its own name, so that adding one changes no other's choice for a seed. */
function choose(dialect: DialectName, name: string, { choices, documented }: Trait): string {
  const [usual, ...others] = choices
  if (dialect === 'usual' || others.length === 0) return usual
  if (dialect === 'documented') return documented
  const random = createRandom(
    createHash('sha256').update(`${dialect} ${name}`).digest().readInt32BE(),
  )
  return random.fraction() < VARIED_SHARE ? random.pick(others) : usual
}

export function createDialect<Of extends Traits>(traits: Of): Dialect<Of> {
  const entries = Object.entries(traits)
  const chosenBy = (dialect: DialectName) =>
    Object.fromEntries(entries.map(([name, each]) => [name, choose(dialect, name, each)]))
  const overridesSchema = z
    .strictObject(Object.fromEntries(entries.map(([name, each]) => [name, z.enum(each.choices)])))
    .partial()
  const choices = chosenBy('usual')
  return {
    choices: choices as Choices<Of>,
    set(name, overrides = {}) {
      const named = validate(overridesSchema, overrides)
      Object.assign(choices, name === undefined ? {} : chosenBy(name), named)
    },
    isUsual: () => entries.every(([name, each]) => choices[name] === each.choices[0]),
  }
}
