export interface Random {
  /** From 0 up to, but not including, 1. */
  fraction: () => number
  /** Both ends are included. */
  between: (low: number, high: number) => number
  pick: <T>(choices: readonly T[]) => T
  /** An id such as `scr_8a29f1` that this generator has not given before. */
  id: (prefix: string) => string
}

const ID_SPACE = 2 ** 24
// Any odd step visits the whole of a power-of-two space before it repeats.
const ID_STEP = 0x9e3779

/** The same seed gives the same sequence. Not for secrets. */
export function createRandom(seed: number): Random {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1
  const fraction = () => {
    state ^= state << 13
    state ^= state >>> 17
    state ^= state << 5
    return (state >>> 0) / 2 ** 32
  }
  const between = (low: number, high: number) => low + Math.floor(fraction() * (high - low + 1))
  let lastId = between(0, ID_SPACE - 1)
  return {
    fraction,
    between,
    pick: (choices) => cycle(choices, between(0, choices.length - 1)),
    id: (prefix) => {
      lastId = (lastId + ID_STEP) % ID_SPACE
      return `${prefix}_${lastId.toString(16).padStart(6, '0')}`
    },
  }
}

/** The choice at `index`, starting again after the last. */
export function cycle<T>(choices: readonly T[], index: number): T {
  const choice = choices[index % choices.length]
  if (choice === undefined) throw new Error('There is nothing to choose from.')
  return choice
}
