import { useWindowEvent } from '@mantine/hooks'
import { Notifications } from '@mantine/notifications'
import { useEffect, useRef, useState } from 'react'
import classes from './Toasts.module.css'

/** Dialogs keep this far from the window's edge. See `Modal` in theme.ts. */
const HEIGHT_VARIABLE = '--placard-toasts-height'

/** A strip under the page. The page and its dialogs make room for it, so a toast covers nothing. */
export function Toasts() {
  const strip = useRef<HTMLDivElement>(null)

  useEffect(() => {
    const { style } = document.documentElement
    const observer = new ResizeObserver(([entry]) =>
      style.setProperty(HEIGHT_VARIABLE, `${entry?.contentRect.height ?? 0}px`),
    )
    if (strip.current) observer.observe(strip.current)
    return () => observer.disconnect()
  }, [])

  // A button that moved between the press and the release would lose the click.
  const [heldHeight, setHeldHeight] = useState<number>()
  const release = () => setHeldHeight(undefined)
  useWindowEvent('pointerdown', () => setHeldHeight(strip.current?.offsetHeight), true)
  useWindowEvent('pointerup', release, true)
  useWindowEvent('pointercancel', release, true)
  useWindowEvent('contextmenu', release, true)

  return (
    <div ref={strip} className={classes.strip} style={{ height: heldHeight }}>
      <Notifications
        limit={3}
        position="bottom-center"
        withinPortal={false}
        allowDragDismiss={false}
        allowScrollDismiss={false}
        classNames={{ root: classes.row, notification: classes.toast }}
      />
    </div>
  )
}
