import type { LedgerScope } from '../../shared/contract/ledger.ts'
import type { Database } from '../store/database.ts'
import type { Filter } from '../store/select-page.ts'

const OF_CLIENT = `account_id IN (SELECT account_id FROM ledger_accounts
  WHERE client_id = (SELECT client_id FROM ledger_accounts WHERE account_id = ?))`

const OF_SERVICE = 'account_id IN (SELECT account_id FROM ledger_accounts WHERE service = ?)'

export function isStaging(db: Database, { staging, accountId = '' }: LedgerScope): boolean {
  const sql = 'SELECT 1 FROM ledger_accounts WHERE account_id = ? AND staging'
  return staging ?? db.get(sql, accountId) !== undefined
}

/** All of a scope but its months. They fit both the entries and their totals. */
export function filtersOf(db: Database, scope: LedgerScope): Filter[] {
  return [
    ['staging = ?', Number(isStaging(db, scope))],
    [OF_CLIENT, scope.accountId],
    [OF_SERVICE, scope.service],
    ['category = ?', scope.category],
    ['currency = ?', scope.currency],
  ]
}

export function totalsFiltersOf(db: Database, scope: LedgerScope): Filter[] {
  return [...filtersOf(db, scope), ['month >= ?', scope.from], ['month <= ?', scope.to]]
}

/** Bounds that hold every day of a month, whatever its length. */
export const beforeMonth = (month: string) => `${month}-00`
export const afterMonth = (month: string) => `${month}-99`
