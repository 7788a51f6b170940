import { Mark, Text } from '@mantine/core'

interface Props {
  children: string
  /** Another address: the characters that differ from it are marked. */
  unlike?: string | null
}

/** An address or a hash, always whole: look-alikes match at both ends. */
export function Hex({ children, unlike }: Props) {
  const marked = (other: string) =>
    Array.from(children, (character, index) =>
      character.toLowerCase() === other[index]?.toLowerCase() ? (
        character
      ) : (
        <Mark key={index}>{character}</Mark>
      ),
    )
  return (
    <Text
      span
      display="block"
      ff="monospace"
      fz={12.5}
      lh="20px"
      style={{ wordBreak: 'break-all' }}
    >
      {unlike ? marked(unlike) : children}
    </Text>
  )
}
