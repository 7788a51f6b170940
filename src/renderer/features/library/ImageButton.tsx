import { ActionIcon, Button, FileButton, Group, Modal, Stack, TextInput } from '@mantine/core'
import { useDisclosure } from '@mantine/hooks'
import { IconPhotoEdit } from '@tabler/icons-react'
import { useState } from 'react'
import type { Image } from '../../../shared/contract/library.ts'
import { useCommand } from '../../app/data.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { FormButtons } from '../../components/FormButtons.tsx'
import { Section } from '../../components/Section.tsx'
import { checkFile } from '../creatives/check-file.ts'
import { Thumbnail } from '../creatives/Thumbnail.tsx'
import { Dependants } from './Dependants.tsx'

interface Props {
  accountId: string
  image: Image
}

/** An image's thumbnail, which opens the dialog that names it. */
export function ImageButton({ accountId, image }: Props) {
  const [isOpen, { open, close }] = useDisclosure()
  return (
    <>
      <ActionIcon
        variant="default"
        size={36}
        aria-label={`Name and thumbnail of ${image.name ?? image.id}`}
        onClick={open}
      >
        {image.thumbnail ? (
          <img src={image.thumbnail} alt="" width={36} height={36} style={{ objectFit: 'cover' }} />
        ) : (
          <IconPhotoEdit size={17} stroke={1.5} />
        )}
      </ActionIcon>
      {isOpen && (
        <Modal opened onClose={close} title={`Image ${image.id}`}>
          <ImageDetails accountId={accountId} image={image} onClose={close} />
        </Modal>
      )}
    </>
  )
}

function ImageDetails({ accountId, image, onClose }: Props & { onClose: () => void }) {
  const { id } = image
  const [name, setName] = useState(image.name ?? '')
  const [thumbnail, setThumbnail] = useState(image.thumbnail)
  const [problem, setProblem] = useState<string>()
  const save = useCommand('images.update', { onSuccess: onClose, onError() {} })
  const submit = () => save.mutate({ accountId, id, name: name.trim() || null, thumbnail })

  async function choose(file: File) {
    const checked = await checkFile(file)
    setProblem('problem' in checked ? checked.problem : undefined)
    if ('media' in checked) setThumbnail(checked.media.thumbnail ?? null)
  }

  // This is no form of its own, because it opens inside the playlist's.
  return (
    <Stack gap="sm">
      <TextInput
        label="Name"
        description="VERSE gives neither a name nor a picture. Both stay on this computer."
        data-autofocus
        value={name}
        error={save.error?.fields?.name}
        onChange={(event) => setName(event.currentTarget.value)}
        onKeyDown={(event) => event.key === 'Enter' && submit()}
      />
      <Group gap="xs">
        <Thumbnail image={thumbnail} orientation={null} width={128} height={80} />
        <FileButton accept=".jpg,.jpeg,.png" onChange={(file) => file && void choose(file)}>
          {(props) => (
            <Button {...props} variant="default">
              Choose a picture
            </Button>
          )}
        </FileButton>
        {thumbnail && (
          <Button variant="subtle" onClick={() => setThumbnail(null)}>
            Remove
          </Button>
        )}
      </Group>
      <Section title="Where it is used">
        <Dependants subject={{ kind: 'image', accountId, id }} none="No saved playlist holds it." />
      </Section>
      <ErrorAlert
        error={problem ? { message: problem } : save.error?.fields?.name ? null : save.error}
      />
      <FormButtons
        action="Save image"
        isPending={save.isPending}
        onAction={submit}
        onCancel={onClose}
      />
    </Stack>
  )
}
