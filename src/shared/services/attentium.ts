import { alertKind } from '../alert-kind.ts'
import { humanCheckMethods } from '../contract/human-checks.ts'

export const service = {
  id: 'attentium',
  name: 'Attentium',
  keys: [],
  topics: ['humanChecks'],
} as const

export const alertKinds = {
  human_check_finished: alertKind('Human check finished', 'info', 'human checks have finished', {
    needs: 'humanChecks',
  }),
}

export const methods = humanCheckMethods
