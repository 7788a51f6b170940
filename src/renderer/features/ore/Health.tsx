import type { OreBoard } from '../../../shared/contract/ore.ts'
import { Facts } from '../../components/Facts.tsx'
import { formatInstant } from '../../components/format.ts'
import { Section } from '../../components/Section.tsx'
import { ServiceStatus, type Tone } from '../../components/Status.tsx'
import { AsOf } from './figures.tsx'

const tones: Record<string, Tone> = {
  healthy: 'good',
  running: 'good',
  degraded: 'warning',
  paused: 'warning',
  stalled: 'bad',
  down: 'bad',
}

export function Health({ health, version }: Pick<OreBoard, 'health' | 'version'>) {
  const { api, rpc, game, failover, stalledSince, providers = [] } = health?.value ?? {}
  const failing = providers.filter(({ status }) => status === 'unhealthy').map(({ label }) => label)
  return (
    <Section title="Health" aside={<AsOf part={health} />}>
      <Facts
        rows={{
          API: <ServiceStatus status={api ?? 'unknown'} tones={tones} />,
          RPC: (
            <>
              <ServiceStatus status={rpc ?? 'unknown'} tones={tones} />
              {failover && ', on its fallback'}
            </>
          ),
          Failing: failing.join(', ') || null,
          Game: <ServiceStatus status={game ?? 'unknown'} tones={tones} />,
          'Stalled since': stalledSince && formatInstant(stalledSince),
          Version: version?.value,
        }}
      />
    </Section>
  )
}
