import { Box, Group, Text } from '@mantine/core'
import { type OreBoard, type OreRound, squareLabel } from '../../../shared/contract/ore.ts'
import { shareOf } from '../../../shared/money.ts'
import { plural } from '../../../shared/plural.ts'
import { SECOND } from '../../../shared/time.ts'
import { Section } from '../../components/Section.tsx'
import { Status } from '../../components/Status.tsx'
import { useNow } from '../../components/use-now.ts'
import classes from './Board.module.css'
import { AsOf, formatCoins } from './figures.tsx'

function Countdown({ round: { status, endsAt } }: { round: OreRound }) {
  const now = useNow(SECOND)
  if (status === 'idle') return <Status tone="quiet">Not started</Status>
  if (status !== 'active') return <Status tone="quiet">Finished</Status>
  if (!endsAt) return <Status tone="busy">Countdown not started</Status>
  const seconds = Math.ceil((Date.parse(endsAt) - now) / SECOND)
  if (seconds <= 0) return <Status tone="warning">Time is up</Status>
  return (
    <Status tone="good">
      <span role="timer" className="figure">
        {Math.floor(seconds / 60)}:{String(seconds % 60).padStart(2, '0')} left
      </span>
    </Status>
  )
}

export function Board({ board: { round: dated, winner } }: { board: OreBoard }) {
  if (!dated) {
    return (
      <Section title="Board">
        <Text size="sm" c="dimmed" ta="center" py="xl">
          ORE has not given a round yet. The board appears when it does.
        </Text>
      </Section>
    )
  }
  const round = dated.value
  const won = winner?.value.roundId === round.id ? winner.value.square : null
  const shares = round.squares.map(({ deployed }) => shareOf(deployed, round.deployed) ?? 0)
  const most = Math.max(...shares) || 1
  return (
    <Section title={`Round ${round.id}`} aside={<Countdown round={round} />}>
      <ol className={classes.board} aria-label="Squares">
        {round.squares.map(({ deployed, miners }, index) => (
          <Box
            component="li"
            key={squareLabel(index)}
            className={classes.square}
            mod={{ won: index === won }}
            __vars={{ '--share': String((shares[index] ?? 0) / most) }}
          >
            {squareLabel(index)}
            {index === won && ' won'}
            <b>{formatCoins(deployed)}</b>
            {plural(miners, 'miner')}
          </Box>
        ))}
      </ol>
      <Group justify="space-between" mt="sm">
        <Text size="sm">
          {formatCoins(round.deployed)} deployed
          {round.miners !== null && ` by ${plural(round.miners, 'miner')}`}
        </Text>
        <AsOf part={dated} />
      </Group>
    </Section>
  )
}
