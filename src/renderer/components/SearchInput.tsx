import { CloseButton, TextInput } from '@mantine/core'
import { useHotkeys } from '@mantine/hooks'
import { IconSearch } from '@tabler/icons-react'
import { useRef } from 'react'

interface Props {
  label: string
  value: string
  onChange: (value: string) => void
}

/** A list's search box. The `/` key moves to it. */
export function SearchInput({ label, value, onChange }: Props) {
  const input = useRef<HTMLInputElement>(null)
  useHotkeys([['/', () => input.current?.focus()]])
  return (
    <TextInput
      ref={input}
      role="searchbox"
      aria-label={label}
      placeholder={label}
      value={value}
      maxLength={200}
      w={240}
      onChange={(event) => onChange(event.currentTarget.value)}
      leftSection={<IconSearch size={15} />}
      rightSection={
        value && <CloseButton size="sm" aria-label="Clear search" onClick={() => onChange('')} />
      }
    />
  )
}
