import { ServiceStatus, type Tone } from '../../components/Status.tsx'

const tones: Record<string, Tone> = {
  live: 'good',
  scheduled: 'busy',
  pending_review: 'busy',
  paused: 'warning',
  rejected: 'bad',
  finished: 'quiet',
}

export function CampaignStatus({ status }: { status: string }) {
  return <ServiceStatus status={status} tones={tones} />
}
