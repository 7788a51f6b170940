import { ServiceStatus, type Tone } from '../../components/Status.tsx'

const tones: Record<string, Tone> = { paid: 'good', pending: 'warning', failed: 'bad' }

/** The statuses that VERSE documents, in the order shown, then any others among those given. */
export function statusesAmong(rows: { status: string }[]): string[] {
  return [...new Set([...Object.keys(tones), ...rows.map(({ status }) => status)])]
}

export function PayoutStatus({ status }: { status: string }) {
  return <ServiceStatus status={status} tones={tones} />
}
