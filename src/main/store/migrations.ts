import { accountsAndSync } from './migrations/001-accounts-and-sync.ts'
import { verseCache } from './migrations/002-verse-cache.ts'
import { paymentsAndBanners } from './migrations/003-payments-and-banners.ts'
import { humanChecks } from './migrations/004-human-checks.ts'
import { fleet } from './migrations/005-fleet.ts'
import { ingressAndAudit } from './migrations/006-ingress-and-audit.ts'
import { plans } from './migrations/007-plans.ts'
import { ledger } from './migrations/008-ledger.ts'
import { offerwall } from './migrations/009-offerwall.ts'
import { oreAndLottery } from './migrations/010-ore-and-lottery.ts'
import { alerts } from './migrations/011-alerts.ts'
import { guards } from './migrations/012-guards.ts'
import { quickPages } from './migrations/013-quick-pages.ts'
import { jobs } from './migrations/014-jobs.ts'
import { signingAndEscrowHistory } from './migrations/015-signing-and-escrow-history.ts'
import { workspaces } from './migrations/016-workspaces.ts'
import { paymentsToCheck } from './migrations/017-payments-to-check.ts'
import { intentions } from './migrations/018-intentions.ts'
import { alertPostsAsJobs } from './migrations/019-alert-posts-as-jobs.ts'
import { chargebacksAndTicketTimes } from './migrations/020-chargebacks-and-ticket-times.ts'
import { unlistedClients } from './migrations/021-unlisted-clients.ts'
import { changes } from './migrations/022-changes.ts'
import { images } from './migrations/023-images.ts'
import { takeovers } from './migrations/024-takeovers.ts'

/** A database's format is the count of these applied. Append only; never edit a released one. */
export const migrations: readonly string[] = [
  accountsAndSync,
  verseCache,
  paymentsAndBanners,
  humanChecks,
  fleet,
  ingressAndAudit,
  plans,
  ledger,
  offerwall,
  oreAndLottery,
  alerts,
  guards,
  quickPages,
  jobs,
  signingAndEscrowHistory,
  workspaces,
  paymentsToCheck,
  intentions,
  alertPostsAsJobs,
  chargebacksAndTicketTimes,
  unlistedClients,
  changes,
  images,
  takeovers,
]
