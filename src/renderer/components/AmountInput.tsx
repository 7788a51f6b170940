import { TextInput, type TextInputProps } from '@mantine/core'
import { useState } from 'react'
import { formatMoney } from '../../shared/money.ts'
import { parseTypedAmount } from '../../shared/typed-amount.ts'

interface Props extends Omit<TextInputProps, 'value' | 'onChange'> {
  currency: string
  decimals: number
  /** The text as typed. Read it with `parseTypedAmount` when the form is sent. */
  value?: string
  onChange: (typed: string) => void
}

/** An amount as people type it. Says how it was read, or, once the field is left, why it was not. */
export function AmountInput({ currency, decimals, value = '', onChange, error, ...input }: Props) {
  const [isTyping, setIsTyping] = useState(false)
  const { amount, problem } = parseTypedAmount(value, { currency, decimals })
  const shownError = error || (!isTyping && value.trim() !== '' && problem)
  return (
    <TextInput
      inputMode="decimal"
      autoComplete="off"
      placeholder="1,500.00"
      inputWrapperOrder={['label', 'input', 'description', 'error']}
      description={
        !shownError && (amount ? `Read as ${formatMoney({ amount, currency })}` : `In ${currency}`)
      }
      {...input}
      value={value}
      error={shownError}
      onChange={(event) => {
        setIsTyping(true)
        onChange(event.currentTarget.value)
      }}
      onBlur={(event) => {
        setIsTyping(false)
        input.onBlur?.(event)
      }}
    />
  )
}
