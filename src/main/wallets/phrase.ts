import { invalidField } from '../../shared/errors.ts'
import { plural } from '../../shared/plural.ts'

const LENGTHS = [12, 15, 18, 21, 24]

/** Anything longer is not a slip of the finger, and may be a key that must not be echoed. */
const LONGEST_TYPO = 12

async function loadBip39() {
  const [bip39, { wordlist }] = await Promise.all([
    import('@scure/bip39'),
    import('@scure/bip39/wordlists/english.js'),
  ])
  return { bip39, wordlist }
}

export async function newPhrase(): Promise<string[]> {
  const { bip39, wordlist } = await loadBip39()
  return bip39.generateMnemonic(wordlist).split(' ')
}

/** The BIP-39 seed. An error names at most one word, and never one from the word list. */
export async function seedOf(words: string[], extraWord = ''): Promise<Uint8Array> {
  const { bip39, wordlist } = await loadBip39()
  const unknown = words.findIndex((word) => !wordlist.includes(word))
  if (unknown >= 0) {
    const word = words[unknown] ?? ''
    const quoted = word.length <= LONGEST_TYPO ? `, “${word}”,` : ''
    throw invalidField(
      'secret',
      `Word ${unknown + 1}${quoted} is not in the English recovery word list. Check its spelling.`,
    )
  }
  if (!LENGTHS.includes(words.length)) {
    throw invalidField(
      'secret',
      `That is ${plural(words.length, 'word')}, and a recovery phrase has 12, 15, 18, 21 or 24. Look for one that is missing or repeated.`,
    )
  }
  const phrase = words.join(' ')
  if (!bip39.validateMnemonic(phrase, wordlist)) {
    throw invalidField(
      'secret',
      'These words fail the phrase’s checksum: one is wrong or out of order. Compare them with your copy.',
    )
  }
  return bip39.mnemonicToSeed(phrase, extraWord)
}
