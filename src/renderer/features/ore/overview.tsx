import { Text } from '@mantine/core'
import { squareLabel } from '../../../shared/contract/ore.ts'
import { useAccounts } from '../../app/accounts.ts'
import { useRead } from '../../app/data.ts'
import type { Subject } from '../../app/service.ts'
import { Loaded } from '../../components/Loaded.tsx'
import { formatCoins } from './figures.tsx'
import { Headlines } from './Headlines.tsx'
import { Panel, PanelEmpty, PanelRow } from '../overview/Panel.tsx'

/** Only where ORE is all there is: beside a business's own figures these would be clutter. */
function OreFigures() {
  const accounts = useAccounts()
  const accountId = accounts.every(({ service }) => service === 'ore') && accounts[0]?.id
  const board = useRead('ore.board', accountId ? { accountId } : null).data
  return board && <Headlines board={board} />
}

function LatestRounds() {
  const accountId = useAccounts('ore')[0]?.id
  return (
    <Panel title="Latest ORE rounds" more={{ label: 'Live board', path: '/ore' }}>
      <Loaded read={useRead('ore.rounds', accountId ? { accountId, limit: 7 } : null)}>
        {({ rows }) =>
          rows.length === 0 ? (
            <PanelEmpty topic="ore">ORE has not given a round yet.</PanelEmpty>
          ) : (
            rows.map(({ id, deployed, winningSquare }) => (
              <PanelRow key={id} path="/ore">
                <Text size="sm" flex={1}>
                  Round {id}
                </Text>
                <Text size="sm" c="dimmed" className="figure">
                  {deployed && formatCoins(deployed)}
                </Text>
                <Text size="sm" w={110} ta="right">
                  {winningSquare === null ? 'No result seen' : `${squareLabel(winningSquare)} won`}
                </Text>
              </PanelRow>
            ))
          )
        }
      </Loaded>
    </Panel>
  )
}

export const subject: Subject = {
  surface: 'ore',
  Figures: OreFigures,
  Picture: LatestRounds,
  rationed: true,
}
