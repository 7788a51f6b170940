import { join } from 'node:path'
import { Notification } from 'electron'
import type { BuildPaths } from '../build-paths.ts'
import type { Surroundings } from '../profiles.ts'
import type { ConsoleWindow } from './window.ts'

const KEPT_NOTIFICATIONS = 100

/** Shows notices as system notifications, or in the page where the system will not. */
export function createNotifier(window: ConsoleWindow, paths: BuildPaths): Surroundings['notify'] {
  // A collected Notification ignores clicks, and a closed one may still be in the system's list.
  const recent: Notification[] = []

  return (notice, showProfile) => {
    const showInPage = () => window.send({ type: 'notice', notice })
    if (!Notification.isSupported()) return showInPage()

    const notification = new Notification({
      title: notice.title,
      body: process.platform === 'linux' ? withoutMarkup(notice.body) : notice.body,
      // macOS shows the app's icon already, and would add this one as a picture.
      ...(process.platform !== 'darwin' && { icon: join(paths.resources, 'icon.png') }),
    })
    notification.on('click', () => void showProfile().then(() => window.show(notice.path)))
    // An unsigned macOS build may not notify.
    notification.on('failed', showInPage)
    if (recent.push(notification) > KEPT_NOTIFICATIONS) recent.shift()
    notification.show()
  }
}

/** Some Linux desktops read tags in a body and others do not, so escaping would show on those. */
function withoutMarkup(text: string): string {
  return text.replaceAll('<', '‹').replaceAll('>', '›')
}
