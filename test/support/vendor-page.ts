import { existsSync, readFileSync } from 'node:fs'
import type { TestContext } from 'vitest'

/** A vendor's published page, from beside the project. Without it, the test is skipped. */
export function vendorPage(name: string, skip: TestContext['skip']): string {
  const path = new URL(`../../../shared/api-docs/${name}.txt`, import.meta.url)
  skip(!existsSync(path), 'the vendors’ pages are their own text, and are not in this repository')
  return readFileSync(path, 'utf8')
}

/** The JSON under "Response" in the section of VERSE's page headed like `GET/campaigns`. */
export function exampleReply(page: string, heading: string) {
  const section = page.slice(page.indexOf(`\n${heading}\n`))
  return JSON.parse(/\nResponse\n(\{\n[^]*?\n\})\n/.exec(section)[1])
}
