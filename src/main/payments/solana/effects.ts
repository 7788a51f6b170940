import type { Network } from '../../../shared/networks.ts'
import { formatUnits } from '../networks/amounts.ts'
import { type ChainAccount, tokenBalance, tokenControl, tokenOwner } from './accounts.ts'
import { canHaveKey, usdcOf } from './addresses.ts'
import type { Plan } from './intent.ts'
import { SYSTEM_PROGRAM, TOKEN_2022_PROGRAM, TOKEN_PROGRAM } from './program.ts'

/** Why money sent to an address would be lost, if it would. */
export function payeeProblem(address: string, account: ChainAccount | undefined): string | null {
  if (!account) {
    if (canHaveKey(address)) return null
    return `${address} has no private key and is not in use. It may be a token account that is yet to be opened. Ask for the wallet’s address.`
  }
  if (account.executable) return `${address} is a program, not a wallet. Money sent there is lost.`
  if (account.owner !== TOKEN_PROGRAM && account.owner !== TOKEN_2022_PROGRAM) return null
  const owner = tokenOwner(account)
  return owner
    ? `${address} is a token account, not a wallet. The wallet that owns it is ${owner}.`
    : `${address} is a token’s mint or account, not a wallet. Money sent there is lost.`
}

/** The accounts that a payment is judged by, before or after it. */
export interface Holdings {
  wallet: ChainAccount | undefined
  usdc: ChainAccount | undefined
  payee: ChainAccount | undefined
}

/** How a simulated payment did something other than its plan, if it did. */
export function surprise(
  network: Network,
  { change, payeeAccount }: Plan,
  { before, after, costs }: { before: Holdings; after: Holdings; costs: bigint },
): string | null {
  const usdc = usdcOf(network)
  const gain = (of: 'usdc' | 'payee') => tokenBalance(after[of]) - tokenBalance(before[of])

  if (after.wallet && after.wallet.owner !== SYSTEM_PROGRAM) {
    return 'it hands the wallet over to a program'
  }
  if (before.usdc && tokenControl(before.usdc) !== tokenControl(after.usdc)) {
    return 'it changes who can spend the wallet’s USDC'
  }
  // Earnings can grow between a quote and its claim, and more coming in does no harm.
  if (change.usdc > 0n ? gain('usdc') < change.usdc : gain('usdc') !== change.usdc) {
    return `the wallet’s balance changes by ${formatUnits(gain('usdc'), usdc)}, not ${formatUnits(change.usdc, usdc)}`
  }
  if (payeeAccount && gain('payee') !== -change.usdc) {
    return `the payee gets ${formatUnits(gain('payee'), usdc)}, not ${formatUnits(-change.usdc, usdc)}`
  }
  const spent = (before.wallet?.lamports ?? 0n) - (after.wallet?.lamports ?? 0n)
  const allowed = costs - change.lamports
  if (spent <= allowed) return null
  return `it takes ${formatUnits(spent, network.coin)} from the wallet, not ${formatUnits(allowed, network.coin)}`
}
