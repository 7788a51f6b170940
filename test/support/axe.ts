import axe from 'axe-core'
import type { Page } from 'playwright-core'

const GRAVE = new Set(['serious', 'critical'])

/** Evaluated, because the page's content security policy refuses a script tag. */
export const injectAxe = (page: Page) => page.evaluate(`${axe.source};undefined`)

async function violationsIn(page: Page, colorScheme: 'light' | 'dark', options: axe.RunOptions) {
  await page.emulateMedia({ colorScheme })
  await page.locator(`html[data-mantine-color-scheme=${colorScheme}]`).waitFor()
  // A colour read halfway through a transition is neither theme's.
  const violations = await page.evaluate<axe.Result[]>(`
    for (const animation of document.getAnimations())
      if (animation instanceof CSSTransition) animation.finish()
    axe.run(${JSON.stringify({ ...options, resultTypes: ['violations'] })})
      .then((results) => results.violations)`)
  return violations.flatMap(({ id, nodes }) =>
    nodes
      .filter(({ impact }) => GRAVE.has(impact ?? ''))
      .map(({ html, failureSummary }) => `${colorScheme}, ${id}: ${html} ${failureSummary}`),
  )
}

/** What axe rates serious or critical: by contrast in dark, and by every rule in light. */
export async function graveViolations(page: Page) {
  return [
    ...(await violationsIn(page, 'dark', { runOnly: ['color-contrast'] })),
    ...(await violationsIn(page, 'light', {})),
  ]
}
