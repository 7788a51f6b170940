import type { Address } from './handover.ts'

/** The link that signs a browser in to a Node host. The page drops the token from its URL. */
export function pageLink({ url, token }: Address): string {
  return `${url}/?token=${token}`
}
