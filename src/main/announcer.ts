import type { Topic } from '../shared/contract/topics.ts'

export interface Announcer {
  /** Says that stored data changed. Cheap: call it on every write. */
  announce: (...topics: Topic[]) => void
  subscribe: (listener: (topics: Topic[]) => void) => () => void
}

/** The least time between announcements, so that a long sync does not redraw on every page. */
const SPACING_MS = 100

export function createAnnouncer(): Announcer {
  const listeners = new Set<(topics: Topic[]) => void>()
  const pending = new Set<Topic>()
  let timer: NodeJS.Timeout | undefined

  function flush() {
    const topics = [...pending]
    pending.clear()
    timer = topics.length > 0 ? setTimeout(flush, SPACING_MS).unref() : undefined
    if (topics.length > 0) for (const listener of listeners) listener(topics)
  }

  return {
    announce(...topics) {
      for (const topic of topics) pending.add(topic)
      timer ??= setTimeout(flush, 0).unref()
    },
    subscribe(listener) {
      listeners.add(listener)
      return () => listeners.delete(listener)
    },
  }
}
