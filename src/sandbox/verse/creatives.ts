import { Hono } from 'hono'
import type { VerseEnv } from './request.ts'
import { passes } from './table.ts'

export interface Creative {
  id: string
  name: string
  status: 'draft' | 'ready' | 'rejected'
  orientation: 'portrait' | 'landscape'
  duration_ms: number
}

export function creativeRoutes() {
  return new Hono<VerseEnv>().get('/', (c) => {
    const query = c.req.query()
    const { rows, next } = c.var.workspace.creatives.page(query, {
      where: (row) =>
        passes(query.status, row.status) && passes(query.orientation, row.orientation),
    })
    return c.json({ data: rows, has_more: next !== null, next_cursor: next })
  })
}
