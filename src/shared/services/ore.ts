import { alertKind } from '../alert-kind.ts'
import { oreMethods } from '../contract/ore.ts'

export const service = {
  id: 'ore',
  name: 'ORE',
  keys: [],
  topics: ['ore'],
} as const

export const alertKinds = {
  ore_stalled: alertKind('ORE stalled', 'warning', 'ORE feeds have stalled', { needs: 'ore' }),
}

export const methods = oreMethods
