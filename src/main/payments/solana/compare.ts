import { plural } from '../../../shared/plural.ts'
import { formatUnits } from '../networks/amounts.ts'
import type { Payer } from '../networks/driver.ts'
import { clusterOfMint, usdcOf } from './addresses.ts'
import type { Instruction } from './instructions.ts'
import { MEMO_PROGRAM, SYSTEM_PROGRAM } from './program.ts'
import { compile, type Decoded, resolve } from './wire.ts'

const MOST_DIFFERENCES_TOLD = 4
const AMOUNT_AT = 8

/** Each way in which a transaction is not exactly these instructions, signed by this wallet. */
export function differences(payer: Payer, found: Decoded, expected: Instruction[]): string[] {
  // These change every derived address, and a list of those would bury the cause.
  const cause =
    otherCluster(payer, found) ?? otherSigners(payer, found) ?? otherCalls(found, expected)
  if (cause) return [cause]

  // Rights belong to an account across the whole message, so ours are compiled to be compared.
  const ours = resolve(compile(payer.address, expected, SYSTEM_PROGRAM))
  const told = expected.flatMap((instruction, position) => {
    const [theirs, compiled] = [found.instructions[position], ours.instructions[position]]
    if (!theirs || !compiled) throw new Error('The instructions were counted already.')
    return [
      ...otherData(payer, theirs.data, instruction),
      ...otherAccounts(theirs, compiled, instruction),
    ]
  })
  if (told.length === 0 && found.accounts.length !== ours.accounts.length) {
    return ['It lists an account that no instruction needs.']
  }
  return told.slice(0, MOST_DIFFERENCES_TOLD)
}

function otherCluster({ network }: Payer, { accounts }: Decoded): string | null {
  const other = accounts.map(clusterOfMint).find((each) => each && each.id !== network.id)
  if (!other) return null
  return `It is in the USDC of ${other.name}, not of ${network.name}. If the service runs on ${other.name}, choose that network.`
}

function otherSigners({ address }: Payer, { signers: [feePayer, another] }: Decoded) {
  if (feePayer !== address) return `Its fee payer is ${feePayer ?? 'nobody'}, not this wallet.`
  return another ? `It asks for a second signer, ${another}.` : null
}

function otherCalls({ instructions }: Decoded, expected: Instruction[]): string | null {
  const programs = instructions.map(({ program }) => program)
  if (instructions.length !== expected.length) {
    const missing = expected.find(({ program }) => !programs.includes(program))
    const count = `It has ${plural(instructions.length, 'instruction')}, not ${expected.length}`
    return missing ? `${count}: ${missing.name} is missing.` : `${count}.`
  }
  const position = expected.findIndex(({ program }, index) => program !== programs[index])
  const wanted = expected[position]
  if (!wanted) return null
  return `Instruction ${position + 1} calls the program ${programs[position]}, but ${wanted.name} belongs to ${wanted.program}.`
}

function otherData({ network }: Payer, data: Buffer, expected: Instruction): string[] {
  if (data.equals(expected.data)) return []
  if (expected.program === MEMO_PROGRAM) {
    const [found, wanted] = [data, expected.data].map((bytes) =>
      JSON.stringify(bytes.toString('utf8', 0, 64)),
    )
    return [`Its memo is ${found}, not ${wanted}.`]
  }
  const sameStart = (length: number) =>
    data.subarray(0, length).equals(expected.data.subarray(0, length))
  if (sameStart(expected.data.length)) return [`Extra bytes follow ${expected.name}.`]

  const hasAmount = [data, expected.data].every(({ length }) => length === AMOUNT_AT + 8)
  if (hasAmount && sameStart(AMOUNT_AT)) {
    const [found, wanted] = [data, expected.data].map((bytes) =>
      formatUnits(bytes.readBigUInt64LE(AMOUNT_AT), usdcOf(network)),
    )
    return [`It moves ${found}, not ${wanted}.`]
  }
  return [
    `It makes another call (${data.toString('hex', 0, 8) || 'empty'}) in place of ${expected.name}.`,
  ]
}

function otherAccounts(found: Instruction, compiled: Instruction, expected: Instruction): string[] {
  const { name } = expected
  if (found.accounts.length !== expected.accounts.length) {
    const count = plural(found.accounts.length, 'account')
    return [`It gives ${name} ${count}, not ${expected.accounts.length}.`]
  }
  return expected.accounts.flatMap(({ role, address, anyRights }, index) => {
    const [theirs, ours] = [found.accounts[index], compiled.accounts[index]]
    if (theirs?.address !== address) {
      return [`In ${name}, the ${role} is ${theirs?.address}, not ${address}.`]
    }
    if (anyRights || theirs.writable === ours?.writable) return []
    return [`In ${name}, the ${role} is marked ${theirs.writable ? 'writable' : 'read-only'}.`]
  })
}
