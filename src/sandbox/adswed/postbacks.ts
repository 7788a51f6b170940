import { createHash } from 'node:crypto'
import { SECOND } from '../common/clock.ts'
import { COINS_PER_CENT } from './catalogue.ts'
import { type Conversion, KEYS, type Site } from './site.ts'

export type Fields = Record<string, string>

const TIMEOUT_MS = 5 * SECOND

export function postbackFor({ subId, transId, offer, country }: Conversion, status: 1 | 2): Fields {
  const reward = (offer.cents * COINS_PER_CENT).toFixed(2)
  return {
    subId,
    transId,
    reward,
    payout: (offer.cents / 100).toFixed(2),
    signature: createHash('md5')
      .update(`${subId}${transId}${reward}${KEYS.siteSecret}`)
      .digest('hex'),
    status: String(status),
    offer_id: String(offer.id),
    offer_name: offer.name,
    round_reward: reward,
    userIp: '203.0.113.7',
    country,
    uuid: `click-${transId}`,
  }
}

/** Sends postbacks to the site's URL, and keeps those that got no 200 to send again. */
export function createCourier({ settings }: Site) {
  const sent: { fields: Fields; status: number | null; answer: string | null }[] = []

  async function attempt(delivery: (typeof sent)[number]) {
    try {
      const url = `${settings.postbackUrl}?${new URLSearchParams(delivery.fields).toString()}`
      const reply = await fetch(url, { redirect: 'error', signal: AbortSignal.timeout(TIMEOUT_MS) })
      Object.assign(delivery, { status: reply.status, answer: await reply.text() })
    } catch {
      delivery.status = 0
    }
  }

  return {
    sent,
    async send(fields: Fields) {
      if (!settings.postbackUrl) return
      const delivery = { fields, status: null, answer: null }
      sent.push(delivery)
      await attempt(delivery)
    },
    async retry() {
      const failed = sent.filter(({ status }) => status !== null && status !== 200)
      if (settings.postbackUrl) await Promise.all(failed.map(attempt))
      return failed.map(({ fields }) => fields.transId)
    },
  }
}
