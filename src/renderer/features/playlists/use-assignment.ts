import { notifications } from '@mantine/notifications'
import { useMutation } from '@tanstack/react-query'
import { useEffect, useRef, useState } from 'react'
import type { Ref } from '../../../shared/contract/common.ts'
import type { Screen } from '../../../shared/contract/screens.ts'
import { plural } from '../../../shared/plural.ts'
import { call } from '../../app/bridge.ts'

/** VERSE takes one request a screen, so small batches keep progress moving and Stop prompt. */
const BATCH = 20

/** The screens chosen for a playlist. Assigning takes each off the list as it succeeds. */
export function useAssignment({ accountId, id }: Ref, onFinished: () => void) {
  const [chosen, setChosen] = useState<ReadonlyMap<string, Screen>>(new Map())
  const [failures, setFailures] = useState<{ screen: Screen; message: string }[]>([])
  const [progress, setProgress] = useState({ tried: 0, assigned: 0, total: 0 })
  const isStopped = useRef(false)
  const stop = () => void (isStopped.current = true)
  useEffect(() => stop, [])

  async function assignAll() {
    const all = [...chosen.keys()]
    const left = new Map(chosen)
    isStopped.current = false
    setFailures([])
    setProgress({ tried: 0, assigned: 0, total: all.length })
    for (let from = 0; from < all.length && !isStopped.current; from += BATCH) {
      const screenIds = all.slice(from, from + BATCH)
      const result = await call('playlists.assign', { accountId, id, screenIds })
      const failed = result.failures.flatMap(({ screenId, message }) => {
        const screen = chosen.get(screenId)
        return screen ? { screen, message } : []
      })
      for (const each of screenIds)
        if (failed.every(({ screen }) => screen.id !== each)) left.delete(each)
      setChosen(new Map(left))
      setFailures((earlier) => [...earlier, ...failed])
      setProgress({
        tried: from + screenIds.length,
        assigned: all.length - left.size,
        total: all.length,
      })
      // A whole batch failing points at the account or the network, which the rest would meet too.
      if (result.assigned === 0) break
    }
    if (left.size > 0) return
    notifications.show({ message: `Assigned to ${plural(all.length, 'screen')}`, color: 'teal' })
    onFinished()
  }

  const { mutate, isPending, error } = useMutation({ mutationFn: assignAll })
  return {
    chosen,
    setChosen,
    failures,
    progress,
    error,
    isRunning: isPending,
    start: () => mutate(),
    stop,
  }
}
