import { Text } from '@mantine/core'

/** An address or a hash, always whole: look-alikes match at both ends. */
export function Hex({ children }: { children: string }) {
  return (
    <Text
      span
      display="block"
      ff="monospace"
      fz={12.5}
      lh="20px"
      style={{ wordBreak: 'break-all' }}
    >
      {children}
    </Text>
  )
}
