import { imageSize } from 'image-size'
import { isLoopback } from '../../../shared/contract/common.ts'
import { PlacardError } from '../../../shared/errors.ts'
import { withoutFillBytes } from '../../../shared/jpeg.ts'
import { SECOND } from '../../../shared/time.ts'
import type { Parts } from './parts.ts'

const MAX_IMAGE_BYTES = 2 ** 20
const IMAGE_LIMIT = { requests: 40, perMs: SECOND }

/** No SVG: it is a document, and can hold scripts and references. */
const MEDIA_TYPES = new Map([
  ['png', 'image/png'],
  ['jpg', 'image/jpeg'],
  ['gif', 'image/gif'],
  ['webp', 'image/webp'],
])

const routeOf = (url: URL | null) => url && url.origin + url.pathname

export interface ImageSource {
  url: string | null
  /** The account's address. Only a service on this computer may name images on it. */
  baseUrl: string
  /** The addresses that count a click or an impression. */
  trackers?: (string | null)[]
}

/** Why an address is not fetched, or null where it may be. */
export function whyNotFetched({ url: given, baseUrl, trackers = [] }: ImageSource): string | null {
  const url = URL.parse(given ?? '')
  if (!url) return 'It has no image.'
  const isAllowed = isLoopback(url)
    ? isLoopback(new URL(baseUrl)) && /^https?:$/.test(url.protocol)
    : url.protocol === 'https:'
  if (!isAllowed || url.username || url.password)
    return 'Its image is not at a public https address.'
  const isTracker =
    /\/(click|impression)(\/|$)/i.test(url.pathname) ||
    trackers.some((tracker) => routeOf(URL.parse(tracker ?? '')) === routeOf(url))
  return isTracker ? 'Fetching its image would count as an impression or a click.' : null
}

function mediaTypeOf(bytes: Buffer): string | undefined {
  try {
    return MEDIA_TYPES.get(imageSize(withoutFillBytes(bytes)).type ?? '')
  } catch {
    return undefined
  }
}

/** An image as a `data:` address. Its bytes decide its type, and no redirect is followed. */
export async function fetchImage({ api, budgets }: Parts, source: ImageSource): Promise<string> {
  const refusal = whyNotFetched(source)
  if (refusal) throw new PlacardError('bad_reply', refusal)
  const { body } = await api({
    service: 'The image’s host',
    url: source.url ?? '',
    maxBytes: MAX_IMAGE_BYTES,
    budgets: [budgets('adswed images', [IMAGE_LIMIT])],
    lane: 'click',
    repeatable: false,
  })
  const mediaType = mediaTypeOf(body)
  if (!mediaType) throw new PlacardError('bad_reply', 'Its image is not a PNG, JPEG, GIF or WebP.')
  return `data:${mediaType};base64,${body.toString('base64')}`
}
