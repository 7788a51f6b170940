import type { Handlers } from '../../../shared/contract/define.ts'
import type { offlineMethods } from '../../../shared/contract/offline-signing.ts'
import type { Parts } from '../../parts.ts'
import type { PaymentContext } from '../context.ts'
import { present } from '../present.ts'
import type { Tracker } from '../lifecycle/tracker.ts'
import { createSigningHistory } from './history.ts'
import { importSigned } from './import.ts'
import { approveOffline, requestFile } from './request.ts'
import { readRequest, signRequest } from './signer.ts'
import { createTrustedPrograms } from './trusted-programs.ts'

export function createOfflineHandlers(
  parts: Pick<Parts, 'db' | 'clock' | 'changes' | 'vault'>,
  context: PaymentContext,
  tracker: Tracker,
): Handlers<typeof offlineMethods> {
  const { store, downloads } = context
  const history = createSigningHistory(parts)
  const trustedPrograms = createTrustedPrograms(parts)
  const signer = { ...context, history, trustedPrograms }
  return {
    'payments.approveOffline': async (approval) =>
      present(context, await approveOffline(context, approval)),
    'payments.exportRequest': ({ id }) => downloads.offer(requestFile(store.get(id))),
    'payments.readRequest': ({ fileBase64 }) => readRequest(signer, fileBase64),
    'payments.signRequest': async (input) => downloads.offer(await signRequest(signer, input)),
    'payments.signatures': (paging) => history.page(paging),
    'payments.trustedPrograms': () => ({ rows: trustedPrograms.list() }),
    'payments.trustProgram': ({ address, passphrase }) =>
      trustedPrograms.trust(address, passphrase),
    'payments.forgetProgram': ({ address }) => trustedPrograms.forget(address),
    'payments.importSigned': async (input) =>
      present(context, await importSigned(context, tracker, input)),
  }
}
