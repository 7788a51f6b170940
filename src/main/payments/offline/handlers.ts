import type { Handlers } from '../../../shared/contract/define.ts'
import type { offlineMethods } from '../../../shared/contract/offline-signing.ts'
import type { PaymentContext } from '../context.ts'
import { present } from '../present.ts'
import type { Tracker } from '../lifecycle/tracker.ts'
import { importSigned } from './import.ts'
import { approveOffline, requestFile } from './request.ts'
import { readRequest, signRequest } from './signer.ts'

export function createOfflineHandlers(
  context: PaymentContext,
  tracker: Tracker,
): Handlers<typeof offlineMethods> {
  const { store, downloads } = context
  return {
    'payments.approveOffline': async (approval) =>
      present(context, await approveOffline(context, approval)),
    'payments.exportRequest': ({ id }) => downloads.offer(requestFile(store.get(id))),
    'payments.readRequest': ({ fileBase64 }) => readRequest(context, fileBase64),
    'payments.signRequest': async (input) => downloads.offer(await signRequest(context, input)),
    'payments.importSigned': async (input) =>
      present(context, await importSigned(context, tracker, input)),
  }
}
