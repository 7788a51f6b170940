import type { AlertLevel } from '../../shared/contract/alerts.ts'
import type { Notice } from '../../shared/contract/events.ts'
import { DAY, MINUTE } from '../../shared/time.ts'
import type { Clock } from '../clock.ts'
import type { AlertKey, NewAlert } from './inbox.ts'
import { clipped, isHeld, noticesFor } from './notices.ts'
import { levelOf, type Settings } from './settings.ts'

/** Whatever could not be stored is tried again each minute, so this much quiet means that it was. */
const RECOVERED_AFTER_MS = 3 * MINUTE

const DISK_NOTICE: Notice = {
  title: 'Placard cannot write to its disk',
  body: 'Free some space, and do not quit Placard until then. Caps still pause campaigns, but nothing new is saved.',
  path: '/',
}

const keyOf = ({ kind, accountId, subject }: AlertKey) => JSON.stringify([kind, accountId, subject])

export type UnstoredAlerts = ReturnType<typeof createUnstoredAlerts>

/** Notifies from memory while the disk takes no writes: each alert once, and again after a day. */
export function createUnstoredAlerts(
  clock: Clock,
  settings: Settings,
  notify: (notice: Notice) => void,
) {
  const toldAt = new Map<string, number>()
  let failedAt = -Infinity

  const wasTold = (key: string) => clock.now() - (toldAt.get(key) ?? -Infinity) < DAY

  function forgetIfRecovered() {
    if (Math.abs(clock.now() - failedAt) > RECOVERED_AFTER_MS) toldAt.clear()
  }

  return {
    /** Whether an alert that has now been stored was told already. */
    wasTold(alert: AlertKey) {
      forgetIfRecovered()
      return wasTold(keyOf(alert))
    },
    /** Says that a write failed, and tells the alerts that it was for. Call it at each failure. */
    tell: (alerts: NewAlert[]) => {
      const now = clock.now()
      const preferences = settings.read()
      function isDue(key: string, level: AlertLevel) {
        if (wasTold(key) || level === 'off' || level === 'inbox') return false
        if (isHeld(preferences, level, now)) return false
        toldAt.set(key, now)
        return true
      }
      forgetIfRecovered()
      failedAt = now
      if (isDue('disk', 'urgent')) notify(DISK_NOTICE)
      const due = alerts.filter((alert) => isDue(keyOf(alert), levelOf(preferences, alert.kind)))
      const untold = due.map((alert) => ({ ...alert, ...clipped(alert), settled: false }))
      for (const notice of noticesFor(untold)) notify(notice)
    },
  }
}
