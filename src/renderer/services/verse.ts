import { IconDeviceTv } from '@tabler/icons-react'
import { plural } from '../../shared/plural.ts'
import { SOONER_THAN_POLLING, type Service } from '../app/service.ts'
import { agency } from '../features/agency/feature.ts'
import { audit } from '../features/audit/feature.ts'
import { campaigns } from '../features/campaigns/feature.ts'
import { changes } from '../features/changes/feature.ts'
import { creatives } from '../features/creatives/feature.ts'
import { guards } from '../features/guards/feature.ts'
import { payouts } from '../features/payouts/feature.ts'
import { planner } from '../features/planner/feature.ts'
import { playlists } from '../features/playlists/feature.ts'
import { reports } from '../features/reports/feature.ts'
import { type Choice, review } from '../features/sandbox/moves.ts'
import { screenImport } from '../features/screen-import/feature.ts'
import { screens } from '../features/screens/feature.ts'
import { takeovers } from '../features/takeovers/feature.ts'

const setStatus = (label: string, status: string, count: number, did: string): Choice => ({
  label,
  action: 'screens/set-status',
  body: { status, count },
  topic: 'screens',
  outcome: (touched) => `${plural(touched, 'screen')} ${did}.`,
})

const SCREENS = [
  setStatus('Drop a screen', 'offline', 1, 'went offline'),
  setStatus('Restore all', 'online', Number.MAX_SAFE_INTEGER, 'came back'),
]

const webhook = (label: string, action: string, body: Choice['body'], none: string): Choice => ({
  label,
  action: `webhooks/${action}`,
  body,
  outcome: (count) => (count === 0 ? none : `${plural(count, 'webhook')} sent.`),
})

const WEBHOOKS = [
  webhook('Send a scan', 'send', { type: 'scan.recorded' }, 'No endpoint takes scans yet.'),
  webhook('Repeat the last', 'repeat', {}, 'Nothing has been sent yet.'),
]

export const verseService: Service = {
  id: 'verse',
  icon: IconDeviceTv,
  summary: 'Screens, playlists, payouts, campaigns and agency clients.',
  secrets: [
    { name: 'token', label: 'API token', hint: 'From Settings → API keys in VERSE’s dashboard.' },
  ],
  addressHint: 'The origin, followed by /v1.',
  rotateAfterDays: 90,
  removalWarning: 'Its guards, alerts and uptime history go too. The ledger keeps its entries.',
  features: [
    campaigns,
    creatives,
    planner,
    reports,
    agency,
    screens,
    takeovers,
    playlists,
    // Before the changes, whose routes would take `/bulk/import` for a job.
    screenImport,
    payouts,
    changes,
    guards,
    audit,
  ],
  overview: [
    () => import('../features/screens/overview.tsx'),
    () => import('../features/campaigns/overview.tsx'),
    () => import('../features/payouts/overview.tsx'),
  ],
  hasTokenKinds: true,
  ledgerTopics: ['campaigns', 'payouts'],
  webhooks: { reason: SOONER_THAN_POLLING },
  sandboxRoles: [
    { title: 'Network', hint: 'Pull a screen’s plug, or bring them all back.', choices: SCREENS },
    {
      title: 'Campaign review',
      hint: 'Decide every campaign that is pending.',
      choices: review('campaigns', 'campaign'),
    },
    {
      title: 'Webhooks',
      hint: 'Register in Settings, and every change is announced.',
      choices: WEBHOOKS,
    },
  ],
}
