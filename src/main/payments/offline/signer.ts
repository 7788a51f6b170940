import { createHash } from 'node:crypto'
import type { SigningRequest } from '../../../shared/contract/payments.ts'
import { PlacardError } from '../../../shared/errors.ts'
import { networks } from '../../../shared/networks.ts'
import type { OfferedFile } from '../../files/downloads.ts'
import type { PaymentContext } from '../context.ts'
import { jsonFile } from '../evidence.ts'
import { findLookAlike } from '../policy/look-alike.ts'
import { breaches, payeeStanding } from '../policy/rules.ts'
import { requireTrust, toError } from '../lifecycle/signable.ts'
import { readRequestFile, SIGNED, type SignedFile, VERSION } from './files.ts'

// The computer that holds the key. Nothing here uses a network or believes the request's words.

async function open({ drivers }: PaymentContext, fileBase64: string) {
  const file = readRequestFile(fileBase64)
  const network = networks[file.network]
  const driver = await drivers(network)
  const described = driver.describe(file.unsigned, { network, address: file.payer })
  if (described.network !== file.network || described.payer !== file.payer) {
    const message = 'The request names one wallet or network, and its transaction another.'
    throw new PlacardError('quote_refused', message)
  }
  const digest = createHash('sha256').update(`${file.payer} ${file.unsigned}`).digest('hex')
  return { file, driver, described, digest }
}

function judge(
  { policy, wallets }: PaymentContext,
  { file, described, digest }: Awaited<ReturnType<typeof open>>,
): SigningRequest {
  const { network, payer, transfer, maxFee, notes } = described
  const { unverified } = file
  // Signing the same bytes again can spend nothing more.
  const current = policy.get({ without: digest })
  const own = wallets.list()
  const wallet = own.find(({ address, watchOnly }) => address === payer && !watchOnly)
  const keyless = {
    code: 'not_found',
    message: `This computer has no key for ${payer}. Import that wallet under Wallets.`,
  }
  const familiar = [...current.payees, ...own].map(({ address }) => address)
  return {
    network,
    payer,
    walletId: wallet?.id ?? null,
    transfer,
    maxFee,
    notes,
    unverified,
    ...payeeStanding(current, unverified.party, transfer),
    lookAlike: findLookAlike(transfer.payee, familiar),
    obstacles: [...(wallet ? [] : [keyless]), ...breaches(current, { transfer, network, maxFee })],
  }
}

export async function readRequest(context: PaymentContext, fileBase64: string) {
  return judge(context, await open(context, fileBase64))
}

export async function signRequest(
  context: PaymentContext,
  input: { fileBase64: string; passphrase: string; trustPayee: boolean },
): Promise<OfferedFile> {
  const { policy, wallets } = context
  const opened = await open(context, input.fileBase64)
  const { file, driver, described, digest } = opened
  const { party } = file.unverified

  function requireAllowed(): string {
    const { obstacles, walletId } = judge(context, opened)
    if (obstacles[0]) throw toError(obstacles[0])
    if (!walletId) throw new Error('A request with no wallet met no obstacle.')
    requireTrust(policy.get(), party, described.transfer, input.trustPayee)
    return walletId
  }

  const { raw } = await wallets.withKey(requireAllowed(), input.passphrase, (privateKey) =>
    driver.sign(file.unsigned, privateKey),
  )
  // Again, with no wait before it is counted: another request may have been signed meanwhile.
  requireAllowed()
  policy.countSignature(digest, party, described.transfer)
  const signed: SignedFile = { format: SIGNED, version: VERSION, paymentId: file.paymentId, raw }
  return jsonFile(`placard-signed-${file.paymentId}.json`, signed)
}
