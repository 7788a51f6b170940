import { ServiceStatus, type Tone } from '../../components/Status.tsx'

export const tones: Record<string, Tone> = {
  pending_review: 'busy',
  approved: 'warning',
  active: 'good',
  rejected: 'bad',
  expired: 'quiet',
}

export function BannerStatus({ status }: { status: string }) {
  return <ServiceStatus status={status} tones={tones} />
}
