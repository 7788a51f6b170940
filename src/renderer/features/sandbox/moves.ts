import type { Topic } from '../../../shared/contract/topics.ts'
import { plural } from '../../../shared/plural.ts'
import type { Move } from './use-move.ts'

export interface Choice extends Move {
  label: string
  /** What happened, given how many things the move touched. */
  outcome: (count: number) => string
}

/** One part that the operator can play, such as a reviewer. */
export interface Role {
  title: string
  hint: string
  choices: Choice[]
}

export const review = (topic: Topic, noun: string): Choice[] =>
  [true, false].map((approve) => ({
    label: approve ? 'Approve' : 'Reject',
    action: `${topic}/review`,
    body: { approve },
    topic,
    outcome: (count) =>
      count === 0
        ? `No ${noun} is waiting for review.`
        : `${plural(count, noun)} ${approve ? 'approved' : 'rejected'}.`,
  }))
