import { IconCoins } from '@tabler/icons-react'
import type { Service } from '../app/service.ts'
import { offerwall } from '../features/offerwall/feature.ts'
import type { Choice } from '../features/sandbox/moves.ts'

const onOfferwall = (label: string, action: string, done: string, body = {}): Choice => ({
  label,
  action: `adswed/${action}`,
  body,
  topic: 'offerwall',
  outcome: (count) => (count === 0 ? 'No postback has been sent yet.' : done),
})

const OFFERWALL = [
  onOfferwall('Complete an offer', 'complete', 'A user completed an offer.'),
  onOfferwall('Charge one back', 'charge-back', 'The latest conversion was charged back.'),
  onOfferwall('Alter a postback', 'repeat', 'The last postback came again with another payout.', {
    change: { payout: '99.00' },
  }),
]

export const adswedService: Service = {
  id: 'adswed',
  icon: IconCoins,
  summary: 'Offerwall revenue, offers and users’ rewards.',
  nextStep: { label: 'Set up the postback URL', path: '/integration' },
  removalWarning:
    'Its postbacks and users’ balances are deleted for good: export them from Postbacks first.',
  secrets: [
    { name: 'siteKey', label: 'Public Key', hint: 'The site key, from Setup in your dashboard.' },
    { name: 'siteSecret', label: 'Secret Key', hint: 'Beside it. It also verifies postbacks.' },
  ],
  addressHint: 'The origin alone, with no path.',
  features: [offerwall],
  overview: [() => import('../features/offerwall/overview.tsx')],
  ledgerTopics: ['offerwall'],
  webhooks: {
    reason: 'AdswedMedia’s postbacks arrive only this way, so users’ balances depend on it.',
  },
  restoreWarning:
    'Users’ balances go back to what they were. Later postbacks cannot be fetched again: export them first.',
  sandboxRoles: [
    {
      title: 'Offerwall',
      hint: 'Each sends a postback. An altered one is held for review.',
      choices: OFFERWALL,
    },
  ],
}
