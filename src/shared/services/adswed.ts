import { alertKind } from '../alert-kind.ts'
import { offerwallMethods } from '../contract/offerwall.ts'
import { postbackMethods } from '../contract/postbacks.ts'

export const service = {
  id: 'adswed',
  name: 'AdswedMedia',
  keys: ['siteKey', 'siteSecret'],
  topics: ['offers', 'offerwall', 'postbacks'],
} as const

export const alertKinds = {
  chargebacks_rising: alertKind('Chargebacks rising', 'warning', 'sites have rising chargebacks', {
    needs: 'offerwall',
  }),
}

export const methods = { ...offerwallMethods, ...postbackMethods }
