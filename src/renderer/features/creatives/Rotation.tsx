import { Anchor, Button, Group, NumberInput, Stack, Text } from '@mantine/core'
import { type ReactNode, useState } from 'react'
import { Link } from 'wouter'
import type { Campaign } from '../../../shared/contract/campaigns.ts'
import type { Ref } from '../../../shared/contract/common.ts'
import { pathTo } from '../../../shared/paths.ts'
import { rotationOf } from '../../../shared/rotation.ts'
import { useAccount } from '../../app/accounts.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { formatPercent } from '../../components/format.ts'
import { Section } from '../../components/Section.tsx'
import { Opinions, useChecks } from './Opinions.tsx'
import { Thumbnail } from './Thumbnail.tsx'

/** A campaign's creatives: how often each plays, and what people said of it. */
export function Rotation({ campaign }: { campaign: Campaign }) {
  const { accountId, id, creativeIds, status } = campaign
  const isFixed = useAccount(accountId)?.readOnly === true || status === 'finished'
  const [typed, setTyped] = useState<Record<string, number | string>>({})
  const save = useCommand('campaigns.setWeights', {
    success: 'Weights saved',
    onSuccess: () => setTyped({}),
    onError: () => {},
  })
  if (!creativeIds?.length) return null

  const weights = Object.fromEntries(
    rotationOf(campaign).map((each) => [each.id, Number(typed[each.id] ?? each.weight)]),
  )
  return (
    <Section
      title="Rotation"
      aside={
        Object.keys(typed).length > 0 && (
          <Button
            size="compact-sm"
            loading={save.isPending}
            onClick={() => save.mutate({ accountId, id, weights })}
          >
            Save weights
          </Button>
        )
      }
    >
      <Stack gap="sm">
        <ErrorAlert error={save.error} />
        {rotationOf({ creativeIds, creativeWeights: weights }).map((each) => (
          <Member key={each.id} creative={{ accountId, id: each.id }}>
            {creativeIds.length > 1 && (
              <NumberInput
                aria-label="Weight"
                w={116}
                leftSection={<Text size="xs">Weight</Text>}
                leftSectionWidth={56}
                min={0}
                max={100}
                decimalScale={2}
                allowNegative={false}
                disabled={isFixed}
                value={typed[each.id] ?? each.weight}
                onChange={(value) => setTyped({ ...typed, [each.id]: value })}
              />
            )}
            <Text size="sm" w={44} ta="right" className="figure">
              {formatPercent(each.share)}
            </Text>
          </Member>
        ))}
      </Stack>
    </Section>
  )
}

function Member({ creative, children }: { creative: Ref; children: ReactNode }) {
  const known = useRead('creatives.get', creative).data
  const checks = useChecks(creative)
  const name = known?.name ?? creative.id
  return (
    <Stack role="group" aria-label={name} gap={6}>
      <Group wrap="nowrap">
        <Thumbnail image={known?.thumbnail} orientation={known?.orientation ?? null} />
        <Anchor component={Link} href={pathTo('creatives', creative)} size="sm" mr="auto">
          {name}
        </Anchor>
        {children}
      </Group>
      {checks.map((check) => (
        <Opinions key={check.id} check={check} most={3} />
      ))}
    </Stack>
  )
}
