import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import type axe from 'axe-core'
import type { Page } from 'playwright-core'
import { expect } from 'vitest'

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8')
const GRAVE = ['serious', 'critical']
const TOAST = '.mantine-Notification-root'

/** Evaluated, because the page's content security policy refuses a script tag. */
async function injectAxe(page: Page) {
  if (await page.evaluate(`'axe' in window`)) return
  await page.evaluate(`${AXE};
    // A rule rates all that it finds alike, so the lesser rules need not run.
    axe.configure({
      rules: axe._audit.rules
        .filter(({ impact }) => impact && !${JSON.stringify(GRAVE)}.includes(impact))
        .map(({ id }) => ({ id, enabled: false })),
    })`)
}

/** A toast stays while the pointer is over it, and so cannot fade as its colours are read. */
const pointAtToasts = (page: Page, type: 'mouseover' | 'mouseout') =>
  page.evaluate(`for (const toast of document.querySelectorAll('${TOAST}'))
    toast.dispatchEvent(new MouseEvent('${type}', { bubbles: true }))`)

async function violationsIn(page: Page, colorScheme: 'light' | 'dark', options: axe.RunOptions) {
  await page.emulateMedia({ colorScheme })
  await page.locator(`html[data-mantine-color-scheme=${colorScheme}]`).waitFor()
  // A colour read halfway through a transition is neither theme's.
  const violations = await page.evaluate<axe.Result[]>(`
    for (const animation of document.getAnimations())
      if (animation instanceof CSSTransition) animation.finish()
    axe.run(
      [
        [...document.querySelectorAll('[aria-modal=true]')].at(-1) ?? 'html',
        ...document.querySelectorAll('${TOAST}'),
      ],
      ${JSON.stringify({ ...options, resultTypes: ['violations'], selectors: false })},
    ).then((results) => results.violations)`)
  return violations.flatMap(({ id, nodes }) =>
    nodes
      .filter(({ impact }) => GRAVE.includes(impact ?? ''))
      .map(({ html, failureSummary }) => `${colorScheme}, ${id}: ${html} ${failureSummary}`),
  )
}

/**
 * What axe rates serious or critical in the open dialog, or else in the page, and in any toast: by
 * contrast in dark, and by every rule in light.
 */
async function graveViolations(page: Page) {
  await injectAxe(page)
  await pointAtToasts(page, 'mouseover')
  const dark = await violationsIn(page, 'dark', { runOnly: ['color-contrast'] })
  const light = await violationsIn(page, 'light', {})
  await pointAtToasts(page, 'mouseout')
  return [...dark, ...light]
}

/** A failure lets the tour go on, so that one run lists them all. */
export async function expectAccessible(page: Page, name = page.url()) {
  expect.soft(await graveViolations(page), name).toEqual([])
}
