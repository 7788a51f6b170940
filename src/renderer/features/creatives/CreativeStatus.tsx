import { ServiceStatus, type Tone } from '../../components/Status.tsx'

export const statusTones: Record<string, Tone> = {
  ready: 'good',
  transcoding: 'busy',
  awaiting_upload: 'warning',
  draft: 'quiet',
  rejected: 'bad',
}

export function CreativeStatus({ status }: { status: string }) {
  return <ServiceStatus status={status} tones={statusTones} />
}
