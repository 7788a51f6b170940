import type { Rule } from '../../alerts/conditions.ts'
import { paymentAttention } from './attention.ts'
import type { PaymentStore } from '../stored/store.ts'

export function attentionRule(store: Pick<PaymentStore, 'outstanding'>): Rule {
  return {
    kind: 'payment_attention',
    reads: ['payments'],
    find: ({ now }) =>
      store
        .outstanding()
        .filter(({ state }) => state === 'needs_attention')
        .flatMap((record) => paymentAttention(record, now))
        .map(({ id, title, detail, path }) => ({
          accountId: null,
          subject: id,
          title,
          body: detail,
          path,
        })),
  }
}
