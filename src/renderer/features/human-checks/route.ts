import type { HumanCheck, HumanCheckRequest } from '../../../shared/contract/human-checks.ts'

export const checkList = { label: 'Human checks', path: '/human-checks' }
export const NEW_CHECK_PATH = '/human-checks/new'

export type CheckStart = Partial<Pick<HumanCheckRequest, 'contentUrl' | 'question' | 'subject'>>

/** The props of a `Link` to the form, with some of it filled in. */
export const newCheckLink = (start: CheckStart) => ({ href: NEW_CHECK_PATH, state: { start } })

export type EscrowStart = Pick<HumanCheck, 'accountId' | 'wallet' | 'network'>

/** The props of a `Link` to the escrow that a check was paid into. */
export const escrowLink = ({ accountId, wallet, network }: EscrowStart) => ({
  href: '/human-checks/escrow',
  state: { start: { accountId, wallet, network } },
})
