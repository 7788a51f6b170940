import type { IngressStatus } from '../../../shared/contract/ingress.ts'
import { Status } from '../../components/Status.tsx'

export function ListenerState({ state }: Pick<IngressStatus, 'state'>) {
  if (state === 'listening') return <Status tone="good">Listening</Status>
  return state === 'off' ? (
    <Status tone="quiet">Off</Status>
  ) : (
    <Status tone="bad">Not listening</Status>
  )
}
