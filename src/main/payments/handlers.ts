import type { Handlers } from '../../shared/contract/define.ts'
import type { paymentMethods } from '../../shared/contract/payments.ts'
import { invalidField, PlacardError } from '../../shared/errors.ts'
import { networks } from '../../shared/networks.ts'
import { approve } from './lifecycle/approve.ts'
import type { PaymentContext } from './context.ts'
import { evidenceFile } from './evidence.ts'
import { loosens } from './policy/rules.ts'
import { present } from './present.ts'
import { simulateAgain } from './lifecycle/quote.ts'
import { advance, canRetry, REQUEST_GIVEN_UP } from './lifecycle/record.ts'
import { draftReplacement, replace } from './lifecycle/replace.ts'
import { mostSendable, quoteSend } from './lifecycle/send.ts'
import type { Tracker } from './lifecycle/tracker.ts'
import type { PaymentRecord } from './stored/schema.ts'

export function createPaymentHandlers(
  context: PaymentContext,
  tracker: Tracker,
): Handlers<typeof paymentMethods> {
  const { store, policy, clock, vault, downloads } = context
  const show = (record: PaymentRecord) => present(context, record)

  function change(id: string, how: (record: PaymentRecord) => PaymentRecord) {
    const record = store.update(id, how)
    tracker.follow(id)
    return show(record)
  }

  return {
    'payments.list'(input) {
      const { total, rows } = store.page(input)
      const current = policy.get()
      return { total, rows: rows.map((record) => present(context, record, current)) }
    },
    'payments.get': ({ id }) => show(store.get(id)),
    'payments.simulate': async ({ id }) => show(await simulateAgain(context, id)),
    'payments.approve': async (approval) => show(await approve(context, tracker, approval)),
    async 'payments.quoteSend'(input) {
      const record = await quoteSend(context, input)
      tracker.follow(record.id)
      return show(record)
    },
    'payments.mostSendable': (route) => mostSendable(context, route),
    async 'payments.quoteReplacement'(wish) {
      const { maxFee } = await draftReplacement(context, wish)
      return { maxFee }
    },
    'payments.replace': async (wish) => show(await replace(context, tracker, wish)),
    'payments.exportEvidence'({ id }) {
      const record = store.get(id)
      return downloads.offer(evidenceFile(record, show(record), clock.now()))
    },
    'payments.cancel': ({ id }) =>
      change(id, (record) => {
        if (record.attempts.length > 0) {
          throw new PlacardError(
            'conflict',
            'This payment is signed. Only a replacement on the chain can still cancel it.',
          )
        }
        if (record.state !== 'quoted') return record
        return advance(record, 'cancel', clock.now(), record.request && REQUEST_GIVEN_UP)
      }),
    'payments.retry': ({ id }) =>
      change(id, (record) => {
        if (canRetry(record)) return advance(record, 'retry', clock.now())
        throw new PlacardError('conflict', 'Only a paid, undelivered purchase can be tried again.')
      }),
    'payments.setPurpose': ({ id, purpose }) =>
      show(store.update(id, (record) => ({ ...record, purpose: purpose ?? undefined }))),
    'payments.dismiss': ({ id }) =>
      change(id, (record) => {
        if (record.state === 'needs_attention') return { ...record, dismissed: true }
        throw new PlacardError('conflict', 'This payment does not need attention.')
      }),

    'payments.getPolicy': () => policy.get(),
    async 'payments.setPolicy'({ passphrase, ...wanted }) {
      const assets = Object.values(networks).flatMap(({ coin, tokens }) => [coin, ...tokens])
      for (const [index, { currency }] of wanted.limits.entries()) {
        if (assets.some((asset) => asset.currency === currency)) continue
        throw invalidField(`limits.${index}.currency`, 'No network has that currency.')
      }
      if (loosens(policy.get(), wanted)) {
        if (!passphrase) throw invalidField('passphrase', 'Raising a limit needs your passphrase.')
        await vault.verifyPassphrase(passphrase)
      }
      policy.change(wanted)
      return policy.get()
    },
    'payments.forgetPayee': ({ party, address }) => policy.forget(party, address),
  }
}
