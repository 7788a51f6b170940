import type { Money } from './money.ts'

export const PICKS = 6
export const HIGHEST_NUMBER = 49

/** The ways to choose 6 from 49. One of them wins the jackpot. */
export const COMBINATIONS = 13_983_816

/** From the vendor's page. No route gives a price list, and a quote cannot vouch for itself. */
export const TICKET_PRICE: Money = { amount: '10.00', currency: 'POL' }

/** Why these numbers are not a ticket, if they are not. */
export function ticketProblem(numbers: number[]): string | null {
  if (numbers.length !== PICKS) return `A ticket has ${PICKS} numbers, not ${numbers.length}.`
  const stray = numbers.find((each) => !Number.isInteger(each) || each < 1 || each > HIGHEST_NUMBER)
  if (stray !== undefined) return `${stray} is not a whole number from 1 to ${HIGHEST_NUMBER}.`
  const repeated = numbers.find((each, index) => numbers.indexOf(each) !== index)
  return repeated === undefined ? null : `${repeated} is chosen twice. The numbers must differ.`
}

export const ascending = (numbers: number[]) => numbers.toSorted((a, b) => a - b)
