import { serviceNames } from '../../shared/contract/accounts.ts'
import type { Handlers } from '../../shared/contract/define.ts'
import type { LedgerEntry, ledgerMethods } from '../../shared/contract/ledger.ts'
import { categories } from '../../shared/ledger.ts'
import { networks } from '../../shared/networks.ts'
import { toDay } from '../../shared/time.ts'
import { type CsvColumns, csvFile } from '../files/csv.ts'
import type { Parts } from '../parts.ts'
import { entryBatches, listEntries } from './entries.ts'
import { saveRates } from './rates.ts'
import { isStaging } from './scope.ts'
import { contentsOf, summarise } from './summary.ts'

const COLUMNS: CsvColumns<LedgerEntry> = {
  Entry: (entry) => entry.id,
  Date: (entry) => entry.day,
  Service: (entry) => entry.service && serviceNames[entry.service],
  Client: (entry) => entry.client,
  Category: (entry) => categories[entry.category].name,
  'Counts as': (entry) => entry.side,
  Description: (entry) => entry.description,
  Amount: (entry) => entry.amount.amount,
  Currency: (entry) => entry.amount.currency,
  'Revises entry': (entry) => entry.revises,
  'Recorded at': (entry) => entry.recordedAt,
  Source: (entry) => entry.path,
  Network: (entry) => entry.network && networks[entry.network].name,
  Transaction: (entry) => entry.txHash,
  'Estimated USD': (entry) => entry.estimate?.value.amount,
  'Estimate priced at': (entry) => entry.estimate?.at,
  Purpose: (entry) => entry.purpose,
}

export function createLedgerHandlers({
  db,
  clock,
  changes,
  downloads,
}: Parts): Handlers<typeof ledgerMethods> {
  return {
    'ledger.list': (input) => listEntries(db, input),
    'ledger.summary': (scope) => summarise(db, scope),
    'ledger.contents': () => contentsOf(db),
    'ledger.setRates'(rates) {
      saveRates(db, rates, clock.now())
      changes.announce('ledger')
    },
    'ledger.export'(scope) {
      const name = `${isStaging(db, scope) ? 'staging-' : ''}ledger-${toDay(clock.now())}`
      return downloads.offer(csvFile(name, COLUMNS, () => entryBatches(db, scope)))
    },
  }
}
