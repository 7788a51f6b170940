import { formatMoney } from '../../../shared/money.ts'
import { inAsset } from '../networks/amounts.ts'
import type { Described, Payer, ProgramIds } from '../networks/driver.ts'
import { derivationsOf } from './addresses.ts'
import { notAWallet } from './inspect.ts'
import { findCall, type Intent } from './intent.ts'
import type { Program } from './program.ts'

// What a computer with no network must check itself, since it cannot simulate.

/** About seven times the rent of a nonce account, in case the rent rises. */
const MOST_NONCE_LAMPORTS = 10_000_000n

/** The addresses that hold money for a program. A plain transfer to one is credited to nobody. */
function programHoldings(payer: Payer, programs: Program[], trusted: ProgramIds): string[] {
  return programs.flatMap(({ address, calls }) =>
    [address, ...(trusted === 'any' ? [] : trusted)].flatMap((id) => [
      id,
      ...calls.flatMap(({ layout }) => {
        const { counterparty, counterpartyAccount } = layout(derivationsOf(payer, id), '')
        return [counterparty, counterpartyAccount]
      }),
    ]),
  )
}

/** Why a transaction that has the shape of one of Placard's must still not be signed. */
export function offlineProblem(
  payer: Payer,
  intent: Intent,
  known: { programs: Program[]; trusted: ProgramIds },
): string | null {
  const { programs, trusted } = known
  if (intent.kind === 'program') {
    // The wallet signs the call, so another program could do anything with its money.
    const { address, discriminator } = intent
    const published = findCall(programs, discriminator)?.program.address
    if (address === published || trusted === 'any' || trusted.includes(address)) return null
    return `It calls ${address}, a program that this computer does not trust, which could take all that the wallet holds. Only if the service itself has published that id, add it under Trusted programs.`
  }
  if (intent.kind === 'nonce_account' && BigInt(intent.units) > MOST_NONCE_LAMPORTS) {
    const amount = formatMoney(inAsset(BigInt(intent.units), payer.network.coin))
    return `It puts ${amount} into a nonce account, which is far more than its rent.`
  }
  if (!('to' in intent)) return null
  return programHoldings(payer, programs, trusted).includes(intent.to)
    ? `${intent.to} belongs to a program, and this is a plain transfer. Money sent there is lost.`
    : notAWallet(payer, intent.to)
}

/** What the bytes leave open. Only a mint names the cluster, and a claim names no amount. */
export function unstatedIn(
  intent: Intent,
  programs: Program[],
): NonNullable<Described['unstated']> {
  if (intent.kind === 'usdc') return []
  if (intent.kind !== 'program') return ['network']
  return findCall(programs, intent.discriminator)?.call.carriesAmount ? [] : ['amount']
}
