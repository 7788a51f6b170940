import { IconUsers } from '@tabler/icons-react'
import { plural } from '../../shared/plural.ts'
import { SOONER_THAN_POLLING, type Service } from '../app/service.ts'
import { humanChecks } from '../features/human-checks/feature.ts'
import type { Choice } from '../features/sandbox/moves.ts'

const onChecks = (
  label: string,
  action: string,
  outcome: Choice['outcome'],
  body = {},
): Choice => ({
  label,
  action: `attentium/${action}`,
  body,
  topic: 'humanChecks',
  outcome: (count) => (count === 0 ? 'No human check is waiting for answers.' : outcome(count)),
})

const PEOPLE = [
  onChecks('Have people answer', 'answer', (count) => `${plural(count, 'answer')} came in.`, {
    count: 3,
  }),
  onChecks('Expire', 'expire', (count) => `${plural(count, 'human check')} expired.`),
]

export const attentiumService: Service = {
  id: 'attentium',
  icon: IconUsers,
  summary: 'Human checks paid in USDC on Solana. Needs no token.',
  secrets: [],
  addressHint: 'The origin alone, with no path.',
  features: [humanChecks],
  overview: [() => import('../features/human-checks/overview.tsx')],
  webhooks: {
    reason: SOONER_THAN_POLLING,
    note: 'Attentium needs no registering: each new human check is given the public URL.',
  },
  sandboxRoles: [
    {
      title: 'Human checks',
      hint: 'Add three answers to each open check, or end them early.',
      choices: PEOPLE,
    },
  ],
}
