import { Hono, type Handler } from 'hono'
import { DAY, MINUTE, type Clock } from '../common/clock.ts'
import type { RateLimits } from '../common/rate-limits.ts'
import { Refusal, validate } from '../common/refusal.ts'
import type { Env } from '../common/stand-in.ts'
import { addressSchema, sameHex } from '../evm/encoding.ts'
import { nextAdId, statusAt, statusReply, walletRow, type Ad } from './ads.ts'
import { discounted, DURATIONS, percentOff, priceList, type Sale, SUBMIT_FEE } from './catalogue.ts'
import { activateForm, checkImage, payForm, readForm, submitForm } from './forms.ts'
import type { Till } from './till.ts'

const LIMITS = { GET: { requests: 2, perMs: MINUTE }, POST: { requests: 10, perMs: MINUTE } }

interface Parts {
  clock: Clock
  limits: RateLimits
  till: Till
  ads: Map<string, Ad>
  sale: Sale
}

export function adRoutes({ clock, limits, till, ads, sale }: Parts) {
  const app = new Hono<Env>()

  /** Each endpoint has one method and a rate limit of its own. */
  function endpoint(method: 'GET' | 'POST', path: string, handle: Handler<Env, '/'>) {
    app.all(
      path,
      async (c, next) => {
        if (c.req.method !== method) throw new Refusal(405, 'wrong_method', 'Method not allowed')
        const { allowed, resetSeconds } = limits.take(path, LIMITS[method])
        if (allowed) return next()
        c.header('Retry-After', String(resetSeconds))
        return c.json({ error: 'Rate limit exceeded', retry_after: resetSeconds }, 429)
      },
      handle,
    )
  }

  function adById(id = ''): Ad {
    const ad = ads.get(id)
    if (!ad) throw new Refusal(404, 'not_found', 'Submission not found')
    return ad
  }

  function checkApproved(ad: Ad): void {
    const status = statusAt(ad, clock.now())
    if (status !== 'approved')
      throw new Refusal(
        409,
        'wrong_status',
        `Ad is ${status}; only an approved ad can be activated`,
      )
  }

  endpoint('GET', '/sizes', (c) => c.json(priceList(sale, clock.now())))
  endpoint('GET', '/status/:id', (c) => c.json(statusReply(adById(c.req.param('id')), clock.now())))
  endpoint('GET', '/wallet/:address', (c) => {
    const wallet = validate(addressSchema, c.req.param('address'))
    const own = [...ads.values()].filter((ad) => sameHex(ad.wallet, wallet))
    return c.json({ wallet, count: own.length, ads: own.map((ad) => walletRow(ad, clock.now())) })
  })

  endpoint('POST', '/submit', async (c) => {
    const form = await readForm(c.req, submitForm)
    const { network, wallet_address: wallet, size_id: sizeId, target_url: targetUrl } = form
    await checkImage(form.image, sizeId)
    const deliver = () => {
      const ad = {
        id: nextAdId(ads),
        wallet,
        sizeId,
        targetUrl,
        submittedAt: clock.now(),
      }
      ads.set(ad.id, ad)
      return ad
    }
    const { heading, terms, tx } = till.quote('sq', { network, wallet, price: SUBMIT_FEE, deliver })
    return c.json({
      ...heading,
      payment: {
        network,
        chain_id: terms.chainId,
        usdc_contract: terms.token,
        to: terms.payee,
        amount_usdc: SUBMIT_FEE,
        tx,
      },
      next_step: 'Sign payment tx, then call POST /api/ads/submit/pay',
    })
  })

  endpoint('POST', '/submit/pay', async (c) => {
    const form = await readForm(c.req, payForm)
    const ad = await till.redeem('sq', form.quote_id, form.tx_hash)
    return c.json({
      submission_id: ad.id,
      status: 'pending_review',
      message: 'Payment verified; the ad awaits review',
    })
  })

  endpoint('POST', '/activate', async (c) => {
    const { network, duration, ...form } = await readForm(c.req, activateForm)
    const ad = adById(form.submission_id)
    if (!sameHex(ad.wallet, form.wallet_address))
      throw new Refusal(400, 'wrong_wallet', 'Ad was submitted by another wallet')
    checkApproved(ad)
    const { days, price: usualPrice } = DURATIONS[duration]
    const percent = percentOff(sale, clock.now())
    const price = discounted(usualPrice, percent)
    const deliver = () => {
      checkApproved(ad)
      const from = clock.now()
      ad.run = { from, until: from + days * DAY }
      return ad
    }
    const { heading, tx } = till.quote('aq', { network, wallet: ad.wallet, price, deliver })
    return c.json({
      ...heading,
      submission_id: ad.id,
      duration,
      // A string here and a number in a submission quote: the service sends prices both ways.
      payment: { network, amount_usdc: price.toFixed(2), discount_pct: percent, tx },
      next_step: 'Sign payment tx, then call POST /api/ads/activate/pay',
    })
  })

  endpoint('POST', '/activate/pay', async (c) => {
    const form = await readForm(c.req, payForm)
    const ad = await till.redeem('aq', form.quote_id, form.tx_hash)
    const { submission_id, status, activated_at, expires_at } = statusReply(ad, clock.now())
    return c.json({
      submission_id,
      status,
      activated_at,
      expires_at,
      message: 'Payment verified; the ad is live',
    })
  })

  return app
}
