import { Center, Image, Stack, Text } from '@mantine/core'
import type { BannerSize } from '../../../shared/contract/banners.ts'
import { formatMoney } from '../../../shared/money.ts'
import { Facts } from '../../components/Facts.tsx'
import { Section } from '../../components/Section.tsx'
import type { PickedImage } from './picked-image.ts'

export function BannerPreview({ image, size }: { image: PickedImage | null; size?: BannerSize }) {
  const dimensions = image && (
    <Text size="xs" c="dimmed">
      {image.width}×{image.height} pixels
    </Text>
  )
  return (
    <Section title="Preview" aside={dimensions}>
      <Stack gap="sm">
        <Center mih={160} p="sm" bdrs="sm" bg="var(--mantine-color-default-hover)">
          {image ? (
            <Image
              src={image.dataUrl}
              alt="Your banner"
              w="auto"
              maw="100%"
              mah={320}
              fit="contain"
            />
          ) : (
            <Text size="sm" c="dimmed">
              Your image appears here.
            </Text>
          )}
        </Center>
        {size && size.prices.length > 0 && (
          <>
            <Text size="sm">Once approved, you pay to run it on the Block Lottos site:</Text>
            <Facts
              rows={Object.fromEntries(
                size.prices.map(({ days, price }) => [`${days} days`, formatMoney(price)]),
              )}
            />
          </>
        )}
      </Stack>
    </Section>
  )
}
