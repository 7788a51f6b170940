/** `transfer` is money that moved and was neither earned nor spent. */
export type Side = 'income' | 'spend' | 'transfer'

interface Traits {
  name: string
  side: Side
  /** Whether the money comes to the operator or leaves. A refund comes in, and lessens spend. */
  direction: 'in' | 'out'
}

export const categoryIds = [
  'payout',
  'offerwall_revenue',
  'chargeback',
  'builder_claim',
  'lottery_prize',
  'campaign_spend',
  'banner_fee',
  'human_check',
  'human_check_refund',
  'ticket',
  'network_fee',
  'rent_refund',
  'send',
] as const
export type Category = (typeof categoryIds)[number]

export const categories: Readonly<Record<Category, Traits>> = {
  payout: { name: 'Payout', side: 'income', direction: 'in' },
  offerwall_revenue: { name: 'Offerwall revenue', side: 'income', direction: 'in' },
  chargeback: { name: 'Chargeback', side: 'income', direction: 'out' },
  builder_claim: { name: 'Builder earnings', side: 'income', direction: 'in' },
  lottery_prize: { name: 'Lottery prize', side: 'income', direction: 'in' },
  campaign_spend: { name: 'Campaign spend', side: 'spend', direction: 'out' },
  banner_fee: { name: 'Banner fee', side: 'spend', direction: 'out' },
  human_check: { name: 'Human check', side: 'spend', direction: 'out' },
  human_check_refund: { name: 'Human check refund', side: 'spend', direction: 'in' },
  ticket: { name: 'Lottery ticket', side: 'spend', direction: 'out' },
  network_fee: { name: 'Network fee', side: 'spend', direction: 'out' },
  rent_refund: { name: 'Rent returned', side: 'spend', direction: 'in' },
  send: { name: 'Send', side: 'transfer', direction: 'out' },
}
