import { TextInput, type TextInputProps } from '@mantine/core'
import { formatDay } from './format.ts'

/** A calendar day, as `2026-04-29`. It is spelt out below, since 04/05 depends on the computer's locale. */
export function DayInput(input: TextInputProps & { value?: string }) {
  return (
    <TextInput
      type="date"
      max="9999-12-31"
      description={!input.error && input.value && formatDay(input.value)}
      inputWrapperOrder={['label', 'input', 'description', 'error']}
      {...input}
    />
  )
}
