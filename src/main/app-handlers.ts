import manifest from '../../package.json' with { type: 'json' }
import { WORST_FIRST } from '../shared/alert-kind.ts'
import { type appMethods, type AttentionItem, settings } from '../shared/contract/app.ts'
import type { Handlers } from '../shared/contract/define.ts'
import type { desktopMethods } from '../shared/contract/desktop.ts'
import { PlacardError } from '../shared/errors.ts'
import type { Parts } from './parts.ts'
import { damagedDatabases } from './store/open.ts'

export function createAppHandlers(
  { host, changes, db }: Parts,
  attentionSources: (() => AttentionItem[])[],
): Handlers<typeof appMethods & typeof desktopMethods> {
  const damage = (): AttentionItem[] =>
    damagedDatabases(host.profileDir).map((path) => ({
      id: path,
      severity: 'problem',
      title: 'A damaged database was set aside',
      detail: `Placard started a new one, so connect your accounts again. Wallet keys are safe in the vault. The old file is ${path}; move it out of the profile to clear this.`,
      path: '/accounts',
    }))

  const unreadable = (): AttentionItem[] =>
    [...db.unreadable].map(([noun, fault]) => ({
      id: `unreadable:${noun}`,
      severity: 'warning',
      title: `A stored ${noun} could not be read`,
      detail: `It was left out, because ${fault}. What came from a service is fetched again. If this returns after a restart, restore a backup.`,
      path: '/settings',
    }))

  return {
    'app.info': () => ({ version: manifest.version, profileDir: host.profileDir }),
    'app.openLink': ({ url }) => host.openLink(url),
    'settings.get': () => settings.parse(host.settings.read()),
    'settings.set'(change) {
      host.settings.write(change)
      changes.announce('settings')
    },
    'desktop.get': () => ({ preferences: host.desktop?.read() ?? null }),
    'desktop.set'(change) {
      if (!host.desktop) {
        throw new PlacardError('unsupported', 'This host has no window. Use the desktop app.')
      }
      host.desktop.write(change)
      changes.announce('settings')
    },
    'overview.attention': () => ({
      items: [damage, unreadable, ...attentionSources]
        .flatMap((source) => source())
        .toSorted((a, b) => WORST_FIRST.indexOf(a.severity) - WORST_FIRST.indexOf(b.severity)),
    }),
  }
}
