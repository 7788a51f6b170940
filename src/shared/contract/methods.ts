import type { z } from 'zod'
import type { ErrorBody } from '../errors.ts'
import { merge } from '../merge.ts'
import { services } from '../services/list.ts'
import { accountMethods } from './accounts.ts'
import { alertMethods } from './alerts.ts'
import { appMethods } from './app.ts'
import { backupMethods, restoreMethods } from './backup.ts'
import { connectionCheckMethods } from './connection-check.ts'
import { doctorMethods } from './doctor.ts'
import { desktopMethods } from './desktop.ts'
import type { PlacardEvent } from './events.ts'
import { fileMethods, listExportMethods } from './files.ts'
import { ingressMethods } from './ingress.ts'
import { ledgerMethods } from './ledger.ts'
import { networkMethods } from './networks.ts'
import { nonceMethods } from './nonces.ts'
import { offlineMethods } from './offline-signing.ts'
import { paymentMethods } from './payments.ts'
import { sandboxMethods } from './sandbox.ts'
import { updateMethods } from './updates.ts'
import { vaultMethods } from './vault.ts'
import { walletMethods } from './wallets.ts'

export const coreMethods = merge(
  'method',
  accountMethods,
  alertMethods,
  appMethods,
  backupMethods,
  connectionCheckMethods,
  doctorMethods,
  desktopMethods,
  fileMethods,
  listExportMethods,
  ingressMethods,
  ledgerMethods,
  networkMethods,
  nonceMethods,
  paymentMethods,
  offlineMethods,
  vaultMethods,
  walletMethods,
  ...services.map((each) => each.methods),
)

export const methods = { ...coreMethods, ...sandboxMethods, ...restoreMethods, ...updateMethods }

type Methods = typeof methods
export type MethodName = keyof Methods
export type QueryName = {
  [Name in MethodName]: Methods[Name]['kind'] extends 'query' ? Name : never
}[MethodName]
export type Input<Name extends MethodName> = z.input<Methods[Name]['input']>
export type Output<Name extends MethodName> = z.output<Methods[Name]['output']>

/** Errors lose their fields across Electron's bridge, so they travel as values. */
export type Reply<Result = unknown> = { result: Result } | { error: ErrorBody }

/** All that a page or a script can do: the core offers it, and each host carries it across. */
export interface Bridge {
  call: (method: string, input: unknown) => Promise<Reply>
  subscribe: (listener: (event: PlacardEvent) => void) => () => void
}
