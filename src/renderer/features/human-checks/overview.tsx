import { Box, Text } from '@mantine/core'
import { acceptedOf } from '../../../shared/human-checks.ts'
import { pathTo } from '../../../shared/paths.ts'
import { useRead } from '../../app/data.ts'
import type { Subject } from '../../app/service.ts'
import { formatCount } from '../../components/format.ts'
import { Loaded } from '../../components/Loaded.tsx'
import { CheckStatus } from './CheckStatus.tsx'
import { Panel, PanelEmpty, PanelRow } from '../overview/Panel.tsx'

function LatestChecks() {
  return (
    <Panel title="Latest human checks" more={{ label: 'All checks', path: '/human-checks' }}>
      <Loaded read={useRead('humanChecks.list', { limit: 7 })}>
        {({ rows }) =>
          rows.length === 0 ? (
            <PanelEmpty topic="humanChecks">No checks yet. Buy one from Human checks.</PanelEmpty>
          ) : (
            rows.map((check) => (
              <PanelRow key={check.id} path={pathTo('human-checks', check)}>
                <Text size="sm" truncate flex={1}>
                  {check.question}
                </Text>
                <Text size="sm" c="dimmed" className="figure">
                  {formatCount(acceptedOf(check))} of {formatCount(check.quantity)}
                </Text>
                <Box miw={88}>
                  <CheckStatus status={check.status} />
                </Box>
              </PanelRow>
            ))
          )
        }
      </Loaded>
    </Panel>
  )
}

export const subject: Subject = { surface: 'humanChecks', Picture: LatestChecks }
