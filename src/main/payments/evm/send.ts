import { getAddress, isAddress, numberToHex } from 'viem/utils'
import { invalidField } from '../../../shared/errors.ts'
import { toUnits } from '../../../shared/money.ts'
import type { Offer, Payer, Send } from '../networks/driver.ts'
import { encodeTransfer, payeeProblem } from './calls.ts'

export function checkedAddress(field: string, text: string): `0x${string}` {
  if (!/^0x[\da-f]{40}$/i.test(text)) {
    throw invalidField(
      field,
      'An address on this network is 0x and then 40 digits and letters a to f.',
    )
  }
  const digits = text.slice(2)
  const hasChecksum = digits !== digits.toLowerCase() && digits !== digits.toUpperCase()
  if (hasChecksum && !isAddress(`0x${digits}`)) {
    throw invalidField(
      field,
      'That address fails its checksum, so a character is wrong. Copy it again.',
    )
  }
  return getAddress(`0x${digits.toLowerCase()}`)
}

export function buildSend(payer: Payer, { asset, amount, ...send }: Send): Offer {
  const to = checkedAddress('to', send.to)
  const problem = payeeProblem(payer, to)
  if (problem) throw invalidField('to', problem)
  const units = toUnits(amount.amount, asset.decimals)
  const call =
    asset.address === null
      ? { to, data: '0x', value: numberToHex(units) }
      : { to: asset.address, data: encodeTransfer(to, units), value: '0x0' }
  return {
    terms: { action: 'send', to, asset, amount },
    transaction: { ...call, chainId: payer.network.chainId },
  }
}
