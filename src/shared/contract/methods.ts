import type { z } from 'zod'
import type { ErrorBody } from '../errors.ts'
import { accountMethods } from './accounts.ts'
import { clientMethods, agencyReportMethods, invoiceMethods } from './agency.ts'
import { alertMethods } from './alerts.ts'
import { appMethods } from './app.ts'
import { auditMethods } from './audit.ts'
import { backupMethods, restoreMethods } from './backup.ts'
import { bannerMethods } from './banners.ts'
import { bulkMethods } from './bulk.ts'
import { campaignMethods } from './campaigns.ts'
import { creativeMethods } from './creatives.ts'
import { doctorMethods } from './doctor.ts'
import { desktopMethods } from './desktop.ts'
import type { PlacardEvent } from './events.ts'
import { fileMethods, listExportMethods } from './files.ts'
import { guardMethods } from './guards.ts'
import { humanCheckMethods } from './human-checks.ts'
import { ingressMethods, webhookMethods } from './ingress.ts'
import { ledgerMethods } from './ledger.ts'
import { networkMethods } from './networks.ts'
import { nonceMethods } from './nonces.ts'
import { offerwallMethods } from './offerwall.ts'
import { lotteryMethods } from './lottery.ts'
import { offlineMethods } from './offline-signing.ts'
import { oreMethods } from './ore.ts'
import { paymentMethods } from './payments.ts'
import { payoutMethods } from './payouts.ts'
import { playlistMethods } from './playlists.ts'
import { postbackMethods } from './postbacks.ts'
import { planMethods, reportMethods } from './reports.ts'
import { sandboxMethods } from './sandbox.ts'
import { screenMethods } from './screens.ts'
import { updateMethods } from './updates.ts'
import { vaultMethods } from './vault.ts'
import { walletMethods } from './wallets.ts'

export const coreMethods = {
  ...accountMethods,
  ...agencyReportMethods,
  ...clientMethods,
  ...invoiceMethods,
  ...alertMethods,
  ...appMethods,
  ...auditMethods,
  ...backupMethods,
  ...bannerMethods,
  ...bulkMethods,
  ...campaignMethods,
  ...creativeMethods,
  ...doctorMethods,
  ...desktopMethods,
  ...fileMethods,
  ...listExportMethods,
  ...guardMethods,
  ...humanCheckMethods,
  ...ingressMethods,
  ...ledgerMethods,
  ...networkMethods,
  ...nonceMethods,
  ...offerwallMethods,
  ...lotteryMethods,
  ...oreMethods,
  ...paymentMethods,
  ...offlineMethods,
  ...payoutMethods,
  ...planMethods,
  ...playlistMethods,
  ...postbackMethods,
  ...reportMethods,
  ...screenMethods,
  ...vaultMethods,
  ...walletMethods,
  ...webhookMethods,
}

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
