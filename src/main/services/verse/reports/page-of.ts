import type { Page } from '../../../../shared/contract/common.ts'

/** One page of a report that is cached whole. */
export function pageOf<Row>(rows: Row[], at: { offset: number; limit: number }): Page<Row> {
  return { total: rows.length, rows: rows.slice(at.offset, at.offset + at.limit) }
}
