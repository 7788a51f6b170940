import { createInterface } from 'node:readline/promises'
import { findOnPath } from './find-program.js'

/**
 * What to put before a command to run it as root. sudo is used only with consent: an answer at the
 * terminal, or PLACARD_ALLOW_SUDO=1 where nobody can answer.
 * @param {string} purpose Ends the question "Use sudo to …?"
 * @returns {Promise<string[] | undefined>} Undefined if root is not to be had.
 */
export async function askForRoot(purpose) {
  const env = ['env', 'DEBIAN_FRONTEND=noninteractive']
  if (process.getuid?.() === 0) return env
  if (!findOnPath('sudo')) return undefined
  const allowed = process.env.PLACARD_ALLOW_SUDO === '1' || (await ask(`Use sudo to ${purpose}?`))
  return allowed ? ['sudo', ...env] : undefined
}

/** @param {string} question */
async function ask(question) {
  if (!process.stdin.isTTY) return false
  const terminal = createInterface({ input: process.stdin, output: process.stderr })
  // Ctrl+C and Ctrl+D close the terminal without an answer.
  /** @type {string} */
  const answer = await new Promise((resolve) => {
    terminal.once('close', () => resolve(''))
    terminal.question(`${question} [y/N] `).then(resolve, () => resolve(''))
  })
  terminal.close()
  return /^y(es)?$/i.test(answer.trim())
}
