import type { PaymentState } from '../../../shared/contract/payments.ts'

export type PaymentEvent =
  | 'refuse'
  | 'cancel'
  | 'sign'
  /** A node took the transaction. */
  | 'send'
  /** It is in a block, and succeeded. */
  | 'land'
  /** A reorganisation took it out of its block. */
  | 'unland'
  /** It reverted, or can never land. */
  | 'void'
  | 'deliver'
  /** Placard can do no more by itself. */
  | 'strand'
  | 'retry'
  /** It had been given up, and a node turns out to have it, or its cancellation is sent. */
  | 'resend'
  /** A cancellation took its slot, for good. */
  | 'recall'
  /** An exported request that was given up may have been paid after all. */
  | 'doubt'
  /** It had been delivered and then doubted, and is in a block after all. */
  | 'reinstate'

/** No event leads back to `quoted`, and only `quoted` can be signed: nothing is paid twice. */
const TRANSITIONS: Record<PaymentState, Partial<Record<PaymentEvent, PaymentState>>> = {
  quoted: { sign: 'signed', refuse: 'refused', cancel: 'cancelled' },
  signed: { send: 'broadcast', void: 'failed', strand: 'needs_attention' },
  broadcast: { land: 'confirmed', void: 'failed', recall: 'cancelled', strand: 'needs_attention' },
  confirmed: { deliver: 'completed', unland: 'broadcast', strand: 'needs_attention' },
  completed: { strand: 'needs_attention' },
  needs_attention: {
    retry: 'confirmed',
    land: 'confirmed',
    void: 'failed',
    resend: 'broadcast',
    recall: 'cancelled',
    reinstate: 'completed',
  },
  // What a node shows later outranks what was concluded before.
  failed: { land: 'confirmed', resend: 'broadcast' },
  refused: {},
  cancelled: { doubt: 'needs_attention' },
}

/** The state that an event leads to, or undefined where it cannot happen. */
export function transition(state: PaymentState, event: PaymentEvent): PaymentState | undefined {
  return TRANSITIONS[state][event]
}
