import { Button, FileInput, Grid, Group, Select, Stack, Text, TextInput } from '@mantine/core'
import { useForm } from '@mantine/form'
import { IconPhoto } from '@tabler/icons-react'
import { useState } from 'react'
import type { Account } from '../../../shared/contract/accounts.ts'
import { targetUrl } from '../../../shared/contract/banners.ts'
import type { Wallet } from '../../../shared/contract/wallets.ts'
import { formatMoney } from '../../../shared/money.ts'
import { networks } from '../../../shared/networks.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { accountOption } from '../../components/AccountFilter.tsx'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { Section } from '../../components/Section.tsx'
import { BannerPreview } from './BannerPreview.tsx'
import { type PickedImage, readPicked } from './picked-image.ts'
import { QuoteDialog } from './QuoteDialog.tsx'

export function BannerForm({ accounts, wallets }: { accounts: Account[]; wallets: Wallet[] }) {
  const [image, setImage] = useState<PickedImage | null>(null)
  const form = useForm({
    initialValues: {
      accountId: accounts[0]?.id ?? '',
      walletId: wallets[0]?.id ?? '',
      network: networks.polygon.id,
      sizeId: null as string | null,
      targetUrl: '',
    },
  })
  const prices = useRead('banners.sizes', { accountId: form.values.accountId })
  const sizes = prices.data?.sizes ?? []
  const size = sizes.find(({ id }) => id === form.values.sizeId)
  const quote = useCommand('banners.quoteSubmit', {
    onError: (error) => form.setErrors(error.fields ?? {}),
  })

  async function pick(file: File | null) {
    setImage(null)
    form.clearFieldError('imageBase64')
    if (!file) return
    try {
      const picked = await readPicked(file)
      setImage(picked)
      const fits = sizes.find(
        ({ width, height }) => width === picked.width && height === picked.height,
      )
      if (fits) form.setFieldValue('sizeId', fits.id)
    } catch (error) {
      form.setFieldError('imageBase64', (error as Error).message)
    }
  }

  function submit(values: typeof form.values) {
    const link = targetUrl.safeParse(values.targetUrl)
    if (image && size && link.success) {
      quote.mutate({ ...values, sizeId: size.id, imageBase64: image.dataUrl })
      return
    }
    form.setErrors({
      imageBase64: image ? null : (form.errors.imageBase64 ?? 'Choose an image.'),
      sizeId: size ? null : 'Choose a size.',
      targetUrl: link.error?.issues[0]?.message,
    })
  }

  return (
    <>
      <Grid maw={1080}>
        <Grid.Col span={{ base: 12, md: 6 }}>
          <form onSubmit={form.onSubmit(submit)}>
            <Section title="Banner">
              <Stack gap="sm">
                {accounts.length > 1 && (
                  <Select
                    label="Account"
                    allowDeselect={false}
                    data={accounts.map(accountOption)}
                    {...form.getInputProps('accountId')}
                  />
                )}
                <FileInput
                  label="Image"
                  description="JPEG, PNG, GIF or WebP, up to 2 MB, at exactly the size you choose."
                  placeholder="Choose an image"
                  accept="image/png,image/jpeg,image/gif,image/webp"
                  leftSection={<IconPhoto size={16} />}
                  error={form.errors.imageBase64}
                  onChange={(file) => void pick(file)}
                />
                <Select
                  label="Size"
                  placeholder="Choose a size"
                  allowDeselect={false}
                  data={sizes.map(({ id, label }) => ({ value: id, label }))}
                  {...form.getInputProps('sizeId')}
                />
                <TextInput
                  label="Link"
                  placeholder="https://example.com"
                  {...form.getInputProps('targetUrl')}
                />
                <Group grow align="start">
                  <Select
                    label="Wallet"
                    allowDeselect={false}
                    data={wallets.map(({ id, label }) => ({ value: id, label }))}
                    {...form.getInputProps('walletId')}
                  />
                  <Select
                    label="Network"
                    allowDeselect={false}
                    data={Object.values(networks)
                      .filter(({ chain }) => chain === 'evm')
                      .map(({ id, name }) => ({
                        value: id,
                        label: name,
                      }))}
                    {...form.getInputProps('network')}
                  />
                </Group>
                <ErrorAlert error={prices.error ?? (quote.error?.fields ? null : quote.error)} />
                <Group justify="space-between" wrap="nowrap" mt={4}>
                  <Text size="xs" c="dimmed">
                    {prices.data &&
                      `Review costs ${formatMoney(prices.data.submitFee)}, even if the banner is rejected. `}
                    Nothing is paid until you approve.
                  </Text>
                  <Button type="submit" flex="none" loading={quote.isPending}>
                    Get a quote
                  </Button>
                </Group>
              </Stack>
            </Section>
          </form>
        </Grid.Col>
        <Grid.Col span={{ base: 12, md: 6 }}>
          <BannerPreview image={image} size={size} />
        </Grid.Col>
      </Grid>
      {quote.data && <QuoteDialog quoted={quote.data} onClose={() => quote.reset()} />}
    </>
  )
}
