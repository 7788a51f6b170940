import { randomInt, randomUUID } from 'node:crypto'
import type { Chain, WalletDraft } from '../../shared/contract/wallets.ts'
import { PlacardError } from '../../shared/errors.ts'
import { HOUR } from '../../shared/time.ts'
import type { Clock } from '../clock.ts'
import { newPhrase } from './phrase.ts'
import { tidy } from './secret.ts'

const LIFETIME_MS = HOUR
const MOST_DRAFTS = 16
const WORDS_ASKED = 3

/**
 * Recovery phrases that have been shown and not yet proved written down. They have no address
 * until then, so nothing can be sent to a wallet that has no backup.
 */
export function createDrafts(clock: Clock, closing: AbortSignal) {
  const drafts = new Map<string, WalletDraft & { chain: Chain; cancelExpiry: () => void }>()

  function forget(draftId: string) {
    drafts.get(draftId)?.cancelExpiry()
    drafts.delete(draftId)
  }
  closing.addEventListener('abort', () => drafts.forEach(({ draftId }) => forget(draftId)))

  return {
    forget,
    async start(chain: Chain): Promise<WalletDraft> {
      const words = await newPhrase()
      closing.throwIfAborted()
      const [oldest] = drafts.keys()
      if (oldest && drafts.size >= MOST_DRAFTS) forget(oldest)
      const draft = { draftId: randomUUID(), words, ask: somePositions(words.length) }
      const cancelExpiry = clock.after(LIFETIME_MS, () => forget(draft.draftId))
      drafts.set(draft.draftId, { ...draft, chain, cancelExpiry })
      return draft
    },
    /** The draft, if `answers` are the words that it asked for. */
    confirm(draftId: string, answers: string[]): { chain: Chain; words: string[] } {
      const draft = drafts.get(draftId)
      if (!draft) {
        const message = 'That recovery phrase has been used or has expired. Start a new wallet.'
        throw new PlacardError('not_found', message)
      }
      const fields: Record<string, string> = {}
      for (const [index, position] of draft.ask.entries()) {
        if (tidy(answers[index] ?? '') === draft.words[position - 1]) continue
        fields[`answers.${index}`] = `That is not word ${position}. Check what you wrote down.`
      }
      const [message] = Object.values(fields)
      if (message) throw new PlacardError('invalid_input', message, { fields })
      return draft
    },
  }
}

function somePositions(length: number): number[] {
  const positions = new Set<number>()
  while (positions.size < WORDS_ASKED) positions.add(randomInt(length) + 1)
  return [...positions].toSorted((a, b) => a - b)
}
