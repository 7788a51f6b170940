import { z } from 'zod'

export const SMALLEST = { width: 960, height: 600 }
const USUAL = { width: 1360, height: 860 }

const area = z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() })
type Area = z.infer<typeof area>

const remembered = area.extend({ maximised: z.boolean() })
export type Placement = z.infer<typeof remembered>

/**
 * Where the window opens: where it last was, moved wholly on to the display that holds most of it.
 * If that display has gone, it is centred on the primary one.
 */
export function placeWindow(saved: unknown, workAreas: Area[], primary: Area): Placement {
  const last = remembered.safeParse(saved).data
  const home =
    last &&
    workAreas
      .filter((display) => overlap(display, last) > 0)
      .toSorted((a, b) => overlap(b, last) - overlap(a, last))[0]
  const display = home ?? primary
  const width = clamp((last ?? USUAL).width, SMALLEST.width, display.width)
  const height = clamp((last ?? USUAL).height, SMALLEST.height, display.height)
  const spare = { x: display.width - width, y: display.height - height }
  const along = (axis: 'x' | 'y') =>
    display[axis] +
    clamp(home ? last[axis] - display[axis] : Math.round(spare[axis] / 2), 0, spare[axis])
  return { x: along('x'), y: along('y'), width, height, maximised: last?.maximised ?? false }
}

const clamp = (value: number, least: number, most: number) => Math.min(Math.max(value, least), most)

function overlap(a: Area, b: Area): number {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x)
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y)
  return Math.max(width, 0) * Math.max(height, 0)
}
