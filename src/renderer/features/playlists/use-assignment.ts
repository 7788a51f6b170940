import { notifications } from '@mantine/notifications'
import { useState } from 'react'
import type { Ref } from '../../../shared/contract/common.ts'
import type { Screen } from '../../../shared/contract/screens.ts'
import { plural } from '../../../shared/plural.ts'
import { showWarnings, useCommand } from '../../app/data.ts'

/** The screens chosen for a playlist. After assigning, only those that failed are left chosen. */
export function useAssignment({ accountId, id }: Ref, onFinished: () => void) {
  const [chosen, setChosen] = useState<ReadonlyMap<string, Screen>>(new Map())
  const [failures, setFailures] = useState<{ screen: Screen; message: string }[]>([])
  const { mutate, isPending, error } = useCommand('playlists.assign', {
    onSuccess(result) {
      const failed = result.failures.flatMap(({ screenId, message }) => {
        const screen = chosen.get(screenId)
        return screen ? { screen, message } : []
      })
      setFailures(failed)
      setChosen(new Map(failed.map(({ screen }) => [screen.id, screen])))
      showWarnings(result.warnings)
      if (failed.length > 0) return
      const message = `Assigned to ${plural(result.assigned, 'screen')}`
      if (result.warnings.length === 0) notifications.show({ message, color: 'teal' })
      onFinished()
    },
    onError: () => {},
  })
  const start = () => mutate({ accountId, id, screenIds: [...chosen.keys()] })
  return { chosen, setChosen, failures, error, isRunning: isPending, start }
}
