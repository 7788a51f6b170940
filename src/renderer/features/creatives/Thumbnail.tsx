import { Center } from '@mantine/core'
import { IconRectangle, IconRectangleVertical } from '@tabler/icons-react'
import type { Creative } from '../../../shared/contract/creatives.ts'
import { useRead } from '../../app/data.ts'

interface Props {
  image: string | null | undefined
  orientation: string | null
  width?: number | string
  height?: number
}

/** VERSE gives no pictures back, so a creative from elsewhere shows only its shape. */
export function Thumbnail({ image, orientation, width = 64, height = 44 }: Props) {
  const Shape = orientation === 'portrait' ? IconRectangleVertical : IconRectangle
  return (
    <Center
      w={width}
      h={height}
      flex="none"
      bdrs="sm"
      c="dimmed"
      bg="var(--mantine-color-gray-light)"
    >
      {image ? (
        <img src={image} alt="Thumbnail" style={{ maxWidth: '100%', maxHeight: height }} />
      ) : (
        <Shape size={Math.min(height / 2, 48)} stroke={1} aria-hidden />
      )}
    </Center>
  )
}

export function CreativeThumbnail({ creative }: { creative: Creative }) {
  const { accountId, id, orientation } = creative
  const image = useRead('creatives.get', { accountId, id }).data?.thumbnail
  return <Thumbnail image={image} orientation={orientation} />
}
