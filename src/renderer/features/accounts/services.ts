import {
  type Icon,
  IconCoins,
  IconDeviceTv,
  IconPhoto,
  IconPick,
  IconUsers,
} from '@tabler/icons-react'
import type { Credentials, ServiceId } from '../../../shared/contract/accounts.ts'

interface Secret {
  name: keyof Credentials
  label: string
  /** Where to find it. */
  hint: string
}

/** What the console must know of a service to connect an account with it. */
export interface Service {
  id: ServiceId
  icon: Icon
  summary: string
  secrets: Secret[]
  addressHint: string
  /** The age at which the service advises replacing its credentials. */
  rotateAfterDays?: number
  /** What removing an account deletes that the service cannot send again. */
  removalWarning?: string
  /** What must be done after connecting, before the account is of any use. */
  nextStep?: { label: string; path: string }
}

/** A surface in the middle of a sentence. */
export const surfaceName = (surface: string) => (surface === 'ore' ? 'rounds and prices' : surface)

export const serviceOf = ({ service }: { service: ServiceId }) =>
  services.find(({ id }) => id === service)

export const services: Service[] = [
  {
    id: 'verse',
    icon: IconDeviceTv,
    summary: 'Screens, playlists, payouts, campaigns and agency clients.',
    secrets: [
      { name: 'token', label: 'API token', hint: 'From Settings → API keys in VERSE’s dashboard.' },
    ],
    addressHint: 'The origin, followed by /v1.',
    rotateAfterDays: 90,
    removalWarning: 'Its guards, alerts and uptime history go too. The ledger keeps its entries.',
  },
  {
    id: 'blocklottos',
    icon: IconPhoto,
    summary: 'Banner ads paid in USDC. Needs no token.',
    secrets: [],
    addressHint: 'The origin alone, with no path.',
  },
  {
    id: 'attentium',
    icon: IconUsers,
    summary: 'Human checks paid in USDC on Solana. Needs no token.',
    secrets: [],
    addressHint: 'The origin alone, with no path.',
  },
  {
    id: 'ore',
    icon: IconPick,
    summary: 'Mining rounds and the SOL price, read-only. Needs no token.',
    secrets: [],
    addressHint: 'The origin alone, with no path.',
  },
  {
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
  },
]
