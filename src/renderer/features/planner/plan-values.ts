import type { Plan } from '../../../shared/contract/reports.ts'
import { blankValues, type FormValues } from '../campaigns/form-values.ts'

/** A plan as the start of the campaign form. */
export function valuesOfPlan({ accountId, name, budget, targets, schedule }: Plan): FormValues {
  return { ...blankValues(accountId, Date.now()), name, budget, targets, schedule }
}

/** The first of "Plan A", "Plan B" and so on that is free. */
export function nextName(plans: Plan[]): string {
  const names = Array.from(
    { length: plans.length + 1 },
    (_, at) => `Plan ${String.fromCodePoint(65 + at)}`,
  )
  return names.find((name) => !plans.some((plan) => plan.name === name)) ?? 'Plan'
}

const COLOURS = ['accent.5', 'teal.6', 'orange.6', 'pink.5', 'cyan.5', 'lime.7']

/** Ties a plan's column to its curve. */
export const colourAt = (index: number) => COLOURS[index % COLOURS.length] ?? 'gray.5'
