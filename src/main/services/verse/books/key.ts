import type { Account } from '../../../../shared/contract/accounts.ts'

/** A ledger key that is the same through every token that sees the thing. */
export function ledgerKey({ baseUrl, staging }: Account, ...names: string[]): string {
  const escaped = names.map((name) => encodeURIComponent(name.toWellFormed()))
  return ['verse', baseUrl, staging ? 'test' : 'live', ...escaped].join(' ')
}
