import { Box, ColorInput, Group, SegmentedControl, Slider, Stack, Text } from '@mantine/core'
import { type KeyboardEvent, type PointerEvent, useEffect, useRef } from 'react'
import { type Dimensions, drag, type Framing, place } from './framing.ts'
import { paint, type PickedImage } from './picked-image.ts'
import { Stage } from './Stage.tsx'

interface Props {
  image: PickedImage
  size: Dimensions
  framing: Framing
  onChange: (framing: Framing) => void
}

const MAX_ZOOM = 4
const ARROWS: Record<string, { x: number; y: number }> = {
  ArrowLeft: { x: -10, y: 0 },
  ArrowRight: { x: 10, y: 0 },
  ArrowUp: { x: 0, y: -10 },
  ArrowDown: { x: 0, y: 10 },
}

/** What is on its canvas is, pixel for pixel, what will be submitted. */
export function CropTool({ image, size, framing, onChange }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null)
  const grip = useRef<{ x: number; y: number; framing: Framing }>(null)
  useEffect(() => {
    if (canvas.current) paint(canvas.current, image, size, framing)
  }, [image, size, framing])

  function grab({ currentTarget, pointerId, clientX: x, clientY: y }: PointerEvent) {
    currentTarget.setPointerCapture(pointerId)
    grip.current = { x, y, framing }
  }

  function move({ currentTarget, clientX, clientY }: PointerEvent) {
    const from = grip.current
    if (!from) return
    const shrunk = size.width / currentTarget.clientWidth
    const by = { x: (clientX - from.x) * shrunk, y: (clientY - from.y) * shrunk }
    onChange(drag(image, size, from.framing, by))
  }

  function nudge(event: KeyboardEvent) {
    const by = ARROWS[event.key]
    if (!by) return
    event.preventDefault()
    onChange(drag(image, size, framing, by))
  }

  return (
    <Stack gap="sm">
      <Stage>
        <canvas
          ref={canvas}
          aria-label="Your banner. Drag it, or use the arrow keys."
          tabIndex={0}
          style={{ maxWidth: '100%', maxHeight: 320, cursor: 'move', touchAction: 'none' }}
          onPointerDown={grab}
          onPointerMove={move}
          onLostPointerCapture={() => (grip.current = null)}
          onKeyDown={nudge}
        />
      </Stage>
      <Group wrap="nowrap" gap="lg">
        <SegmentedControl<Framing['mode']>
          aria-label="Framing"
          size="xs"
          flex="none"
          data={[
            { value: 'crop', label: 'Crop to fill' },
            { value: 'fit', label: 'Fit it all' },
          ]}
          value={framing.mode}
          onChange={(mode) => onChange({ ...framing, mode })}
        />
        <Group wrap="nowrap" gap="xs" flex={1}>
          <Text size="xs" c="dimmed">
            {framing.mode === 'crop' ? 'Zoom' : 'Background'}
          </Text>
          <Box flex={1}>
            {framing.mode === 'crop' ? (
              <Slider
                thumbLabel="Zoom"
                size="sm"
                min={1}
                max={MAX_ZOOM}
                step={0.05}
                label={(zoom) => `${Math.round(zoom * 100)}%`}
                value={framing.zoom}
                onChange={(zoom) => onChange({ ...framing, zoom })}
              />
            ) : (
              <ColorInput
                aria-label="Background"
                size="xs"
                withEyeDropper={false}
                defaultValue={framing.background}
                onChangeEnd={(background) => onChange({ ...framing, background })}
              />
            )}
          </Box>
        </Group>
      </Group>
      <Text size="xs" c="dimmed">
        Drag the image to place it. It is sent as a {size.width}×{size.height} PNG.
        {place(image, size, framing).scale > 1.25 && ' It is enlarged, so it may look soft.'}
      </Text>
    </Stack>
  )
}
