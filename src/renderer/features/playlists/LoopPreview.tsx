import { ActionIcon, Group, Slider, Stack, Text } from '@mantine/core'
import { IconPlayerPauseFilled, IconPlayerPlayFilled } from '@tabler/icons-react'
import { type CSSProperties, type ReactNode, useEffect, useMemo, useState } from 'react'
import type { Playlist, PlaylistItem } from '../../../shared/contract/playlists.ts'
import { useRead } from '../../app/data.ts'
import { formatPercent } from '../../components/format.ts'
import { Section } from '../../components/Section.tsx'
import { itemKinds, tintOf } from './item-kinds.ts'
import { formatLength, planLoop, segmentAt } from './loop.ts'
import classes from './Playlist.module.css'
import { Timeline } from './Timeline.tsx'
import { type Library, titleOf } from './use-library.ts'

const EXAMPLE_RATIO = 0.3
const TICK_MS = 100

interface Props {
  items: PlaylistItem[]
  library: Library
  saved: Playlist | undefined
}

/** The loop as a screen would play it: its figures, a timeline, and a stand-in for the display. */
export function LoopPreview({ items, library, saved }: Props) {
  const typical = useMedianRatio(saved)
  const [chosen, setChosen] = useState<number>()
  const ratio = chosen ?? typical ?? EXAMPLE_RATIO
  const loop = useMemo(() => planLoop(items, ratio), [items, ratio])
  const { elapsedMs, seek, isPlaying, toggle } = usePlayer()
  const { totalMs, adMs } = loop
  const atMs = totalMs && elapsedMs % totalMs
  const hasSlot = items.some((item) => item.type === 'ad_slot')

  return (
    <Section title="Loop">
      <div className={classes.loop}>
        <Stage item={segmentAt(loop, elapsedMs)?.item} library={library} />
        <Stack gap="xs" justify="space-between">
          <Group gap={28} align="start" wrap="nowrap">
            <Figure label="Loop length">{formatLength(totalMs)}</Figure>
            <Figure label="Ad share">{formatPercent(totalMs && adMs / totalMs)}</Figure>
            <Stack gap={6} ml="auto" w={230}>
              <Text size="xs" c="dimmed" className="figure">
                Preview at {formatPercent(ratio)} ad ratio
                {ratio === typical && ' (typical)'}
              </Text>
              <Slider
                size="sm"
                thumbLabel="Ad ratio to preview"
                label={null}
                value={Math.round(ratio * 100)}
                onChange={(percent) => setChosen(percent / 100)}
              />
            </Stack>
          </Group>
          <Timeline loop={loop} atMs={atMs} library={library} onSeek={seek} />
          <Group gap="xs" wrap="nowrap">
            <ActionIcon
              variant="default"
              radius="xl"
              aria-label={isPlaying ? 'Pause preview' : 'Play preview'}
              disabled={totalMs === 0}
              onClick={toggle}
            >
              {isPlaying ? <IconPlayerPauseFilled size={13} /> : <IconPlayerPlayFilled size={13} />}
            </ActionIcon>
            <Text size="xs" className="figure">
              {formatLength(Math.floor(atMs / 1000) * 1000)}
            </Text>
            <Text size="xs" c="dimmed" ml="auto">
              {hasSlot
                ? `About ${formatLength(adMs)} of ads a loop, shared between the slots by weight.`
                : 'With no ad slot, this preview has no ads.'}
            </Text>
          </Group>
        </Stack>
      </div>
    </Section>
  )
}

/** The middle screen by ad ratio: one row to read, however many screens play it. */
function useMedianRatio(playlist: Playlist | undefined): number | undefined {
  const middle = playlist && {
    accountId: playlist.accountId,
    playlistId: playlist.id,
    sort: 'adRatio' as const,
    offset: Math.floor(playlist.screens / 2),
    limit: 1,
  }
  return useRead('screens.list', middle ?? null, { keepPrevious: true }).data?.rows[0]?.adRatio
}

function usePlayer() {
  const [elapsedMs, seek] = useState(0)
  const [isPlaying, setPlaying] = useState(false)
  useEffect(() => {
    if (!isPlaying) return undefined
    let last = performance.now()
    const timer = setInterval(() => {
      const step = performance.now() - last
      last += step
      seek((ms) => ms + step)
    }, TICK_MS)
    return () => clearInterval(timer)
  }, [isPlaying])
  return { elapsedMs, seek, isPlaying, toggle: () => setPlaying(!isPlaying) }
}

/** VERSE serves no artwork to its API's clients, so an item is shown as a card. */
function Stage({ item, library }: { item: PlaylistItem | undefined; library: Library }) {
  const kind = item && itemKinds[item.type]
  const picture = item && 'assetId' in item && library.images.get(item.assetId)?.thumbnail
  return (
    <div
      className={classes.stage}
      style={item && (tintOf(item) as CSSProperties)}
      role="group"
      aria-label="Now showing"
    >
      {picture ? (
        <img src={picture} alt="" style={{ maxWidth: '100%', height: 64, objectFit: 'contain' }} />
      ) : (
        kind && <kind.icon size={28} stroke={1.5} />
      )}
      <Text fw={600} truncate maw="100%">
        {item ? titleOf(item, library) : 'Nothing to play'}
      </Text>
      <Text size="xs">{kind?.label ?? 'Add an item with a duration'}</Text>
    </div>
  )
}

function Figure({ label, children }: { label: string; children: ReactNode }) {
  return (
    <div role="group" aria-label={label} className="figure">
      <Text size="xs" c="dimmed">
        {label}
      </Text>
      <Text size="xl" fw={600} lh={1.3}>
        {children}
      </Text>
    </div>
  )
}
