/** What was pasted, told apart by its shape alone. */
export type Secret =
  | { kind: 'hex'; digits: string }
  | { kind: 'phrase'; words: string[] }
  | { kind: 'file' }
  | { kind: 'unknown' }

const SHORTEST_PHRASE = 12
const NUMBERED_WORD = /(\d{1,2})[.):\s-]*(\p{L}+)/gu

/**
 * Undoes what editors, PDFs and chat apps do to text: ligatures, capitals and invisible marks,
 * and the spoilt byte-order mark and NULs of a UTF-16 file that a script read as UTF-8.
 */
export function tidy(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/^\ufffd+|\p{Cf}|(?!\s)\p{Cc}/gu, '')
    .toLowerCase()
    .trim()
}

export function readSecret(pasted: string): Secret {
  const text = tidy(pasted).replace(/^["'“‘`]|["'”’`]$/g, '')
  if (/^[{[]/.test(text)) return { kind: 'file' }
  const words = numberedWords(text) ?? text.split(/[\s,;.]+/).filter(Boolean)
  const spelt = words.filter((word) => /^\p{L}{3,}$/u.test(word)).length
  const digits = text.replace(/\s/g, '').replace(/^0x/, '')
  // Words such as “face” and “decade” are hexadecimal too.
  if (spelt < SHORTEST_PHRASE && /^[\da-f]+$/.test(digits)) return { kind: 'hex', digits }
  return spelt > 1 && spelt > words.length / 2 ? { kind: 'phrase', words } : { kind: 'unknown' }
}

/** A numbered list is read by its numbers, for one copied from two columns runs 1, 7, 2, 8. */
function numberedWords(text: string): string[] | null {
  if (/[\p{L}\d]/u.test(text.replace(NUMBERED_WORD, ''))) return null
  const entries = [...text.matchAll(NUMBERED_WORD)]
    .map(([, number, word = '']) => ({ position: Number(number), word }))
    .toSorted((a, b) => a.position - b.position)
  const complete = entries.every(({ position }, index) => position === index + 1)
  return complete ? entries.map(({ word }) => word) : null
}
