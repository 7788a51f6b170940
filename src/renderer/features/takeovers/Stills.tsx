import { Group } from '@mantine/core'
import { useEffect, useRef } from 'react'
import { type Orientation, ORIENTATIONS } from '../../../shared/contract/takeovers.ts'
import { drawStill, STILL_SIZES } from './draw-still.ts'

const HEIGHT = 200

function Still({ text, orientation }: { text: string; orientation: Orientation }) {
  const canvas = useRef<HTMLCanvasElement>(null)
  useEffect(() => {
    if (canvas.current) drawStill(canvas.current, text, orientation, 0.375)
  }, [text, orientation])
  const { width, height } = STILL_SIZES[orientation]
  return (
    <canvas
      ref={canvas}
      role="img"
      aria-label={`The message on a ${orientation} screen`}
      style={{
        height: HEIGHT,
        width: (HEIGHT * width) / height,
        borderRadius: 6,
        outline: '1px solid var(--mantine-color-default-border)',
      }}
    />
  )
}

/** A message as screens will show it. */
export function Stills({ text }: { text: string }) {
  return (
    <Group gap="sm">
      {ORIENTATIONS.toReversed().map((orientation) => (
        <Still key={orientation} text={text} orientation={orientation} />
      ))}
    </Group>
  )
}
