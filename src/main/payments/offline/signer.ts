import { createHash } from 'node:crypto'
import type { SigningRequest } from '../../../shared/contract/payments.ts'
import { PlacardError } from '../../../shared/errors.ts'
import { formatMoney } from '../../../shared/money.ts'
import { networks } from '../../../shared/networks.ts'
import type { OfferedFile } from '../../files/downloads.ts'
import type { PaymentContext } from '../context.ts'
import { jsonFile } from '../evidence.ts'
import { requireTrust, toError } from '../lifecycle/signable.ts'
import type { ChainDriver } from '../networks/driver.ts'
import { findLookAlike } from '../policy/look-alike.ts'
import { breaches, payeeStanding } from '../policy/rules.ts'
import { readRequestFile, type RequestFile, SIGNED, type SignedFile, VERSION } from './files.ts'
import type { SigningHistory } from './history.ts'
import type { TrustedPrograms } from './trusted-programs.ts'

// The computer that holds the key. Nothing here uses a network or believes the request's words.

export interface SignerContext extends PaymentContext {
  history: SigningHistory
  trustedPrograms: TrustedPrograms
}

const digestOf = ({ payer, unsigned }: RequestFile) =>
  createHash('sha256').update(`${payer} ${unsigned}`).digest('hex')

/** What the bytes do. Whatever they leave open is moved among the request's unverified words. */
function decode({ trustedPrograms }: SignerContext, driver: ChainDriver, file: RequestFile) {
  const claimed = { network: networks[file.network], address: file.payer }
  const trusted = trustedPrograms.list().map(({ address }) => address)
  const described = driver.describe(file.unsigned, claimed, trusted)
  if (described.network !== file.network || described.payer !== file.payer) {
    const message = 'The request names one wallet or network, and its transaction another.'
    throw new PlacardError('quote_refused', message)
  }
  const { payer, maxFee, notes, unstated = [] } = described
  let { network, transfer } = described
  const details = [...file.unverified.details]
  if (unstated.includes('amount')) {
    details.push({ label: 'Amount', value: formatMoney(transfer.amount) })
    transfer = { ...transfer, amount: { ...transfer.amount, amount: '0' } }
  }
  if (unstated.includes('network') && network !== 'solana') {
    // The same bytes could be meant for the real cluster, so they are shown and limited as that.
    details.push({ label: 'Network', value: networks[network].name })
    network = 'solana'
  }
  const unverified = { ...file.unverified, details }
  return { network, payer, transfer, maxFee, notes, unstated, unverified }
}

function review(context: SignerContext, driver: ChainDriver, file: RequestFile): SigningRequest {
  const decoded = decode(context, driver, file)
  const { payer, transfer } = decoded
  // Signing the same bytes again can spend nothing more.
  const policy = context.policy.get({ without: digestOf(file) })
  const own = context.wallets.list()
  const wallet = own.find(({ address, watchOnly }) => address === payer && !watchOnly)
  const keyless = {
    code: 'not_found',
    message: `This computer has no key for ${payer}. Import that wallet under Wallets.`,
  }
  const familiar = [...policy.payees, ...own].map(({ address }) => address)
  const trustedAs = policy.payees.find(({ address }) => address === transfer.payee)?.party
  return {
    ...decoded,
    walletId: wallet?.id ?? null,
    ...payeeStanding(policy, trustedAs ?? file.unverified.party, transfer),
    payeeName: transfer.direction ? null : (trustedAs ?? null),
    lookAlike: findLookAlike(transfer.payee, familiar),
    obstacles: [...(wallet ? [] : [keyless]), ...breaches(policy, decoded)],
  }
}

export async function readRequest(context: SignerContext, fileBase64: string) {
  const file = readRequestFile(fileBase64)
  return review(context, await context.drivers(networks[file.network]), file)
}

export async function signRequest(
  context: SignerContext,
  input: { fileBase64: string; passphrase: string; trustPayee: boolean },
): Promise<OfferedFile> {
  const { policy, wallets, history } = context
  const file = readRequestFile(input.fileBase64)
  const { paymentId } = file
  const driver = await context.drivers(networks[file.network])

  function requireAllowed() {
    const request = review(context, driver, file)
    const { obstacles, walletId, payeeName, transfer } = request
    if (obstacles[0]) throw toError(obstacles[0])
    if (!walletId) throw new Error('A request with no wallet met no obstacle.')
    requireTrust(policy.get(), payeeName ?? file.unverified.party, transfer, input.trustPayee)
    return { ...request, walletId }
  }

  const { raw, hash } = await wallets.withKey(requireAllowed().walletId, input.passphrase, (key) =>
    driver.sign(file.unsigned, key),
  )
  // Again, with no wait before it is counted: another request may have been signed meanwhile.
  const request = requireAllowed()
  history.add(digestOf(file), { ...request, paymentId, txHash: hash }, () => {
    // A payee keeps the name under which the operator first trusted it.
    if (request.payee !== 'known') policy.trust(file.unverified.party, request.transfer.payee)
  })
  const signed: SignedFile = { format: SIGNED, version: VERSION, paymentId, raw }
  return jsonFile(`placard-signed-${paymentId}.json`, signed)
}
