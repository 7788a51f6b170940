import type { Assumption } from './contract/connection-check.ts'

export const verdictWords: Record<Assumption['verdict'], string> = {
  broken: 'broken',
  held: 'held',
  not_seen: 'not seen',
}

/** Such as `2 broken, 14 held, 5 not seen`. */
export function countVerdicts(assumptions: Assumption[]): string {
  return Object.entries(verdictWords)
    .map(([verdict, word]) => ({
      word,
      some: assumptions.filter((each) => each.verdict === verdict),
    }))
    .filter(({ some }) => some.length > 0)
    .map(({ word, some }) => `${some.length} ${word}`)
    .join(', ')
}

export const isBroken = ({ verdict }: Assumption) => verdict === 'broken'
