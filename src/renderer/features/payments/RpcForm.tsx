import { Button, Group, Stack, Textarea } from '@mantine/core'
import { useForm } from '@mantine/form'
import { networkMethods, type NetworkSettings } from '../../../shared/contract/networks.ts'
import { useCommand } from '../../app/data.ts'

const rpcUrls = networkMethods['networks.configure'].input.shape.rpcUrls
const toUrls = (text: string) => text.split(/\s+/).filter(Boolean)

export function RpcForm({ settings, onDone }: { settings: NetworkSettings; onDone: () => void }) {
  const { network, custom } = settings
  const form = useForm({
    initialValues: { urls: '' },
    validate: { urls: (text) => rpcUrls.safeParse(toUrls(text)).error?.issues[0]?.message },
  })
  const save = useCommand('networks.configure', {
    onSuccess: onDone,
    onError: (error) => form.setFieldError('urls', error.message),
  })
  const reset = useCommand('networks.reset', { onSuccess: onDone })
  return (
    <form onSubmit={form.onSubmit(({ urls }) => save.mutate({ network, rpcUrls: toUrls(urls) }))}>
      <Stack>
        <Textarea
          label="RPC URLs"
          description="One to a line; they replace the present ones. A key in a URL is sealed by the vault and not shown again."
          placeholder="https://"
          rows={4}
          spellCheck={false}
          data-autofocus
          {...form.getInputProps('urls')}
        />
        <Group justify="end" gap="xs">
          {custom && (
            <Button variant="subtle" mr="auto" onClick={() => reset.mutate({ network })}>
              Use the public defaults
            </Button>
          )}
          <Button variant="default" onClick={onDone}>
            Cancel
          </Button>
          <Button type="submit" loading={save.isPending}>
            Save
          </Button>
        </Group>
      </Stack>
    </form>
  )
}
