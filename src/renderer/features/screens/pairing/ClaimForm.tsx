import { Stack, TextInput } from '@mantine/core'
import { useState } from 'react'
import { screenMethods } from '../../../../shared/contract/screens.ts'
import { fieldProblems } from '../../../../shared/contract/validate.ts'
import { showWarnings, useCommand } from '../../../app/data.ts'
import { ErrorAlert } from '../../../components/ErrorAlert.tsx'
import { Form } from '../../../components/Form.tsx'
import { FormButtons } from '../../../components/FormButtons.tsx'
import { VenuePicker } from '../VenuePicker.tsx'
import type { PairingProps } from './props.ts'

export function ClaimForm({ accountId, venueId, onVenue, onPaired }: PairingProps) {
  const [label, setLabel] = useState('')
  const [code, setCode] = useState('')
  const [wasTried, setTried] = useState(false)
  const claim = useCommand('pairing.claim', {
    onSuccess(screen) {
      showWarnings(screen.warnings)
      onPaired(screen.id)
    },
    onError: () => {},
  })
  const parsed = screenMethods['pairing.claim'].input.safeParse({ accountId, venueId, label, code })
  const errors =
    wasTried && parsed.error ? fieldProblems(parsed.error) : (claim.error?.fields ?? {})

  const editing = (set: (value: string) => void, value: string) => {
    set(value)
    if (claim.isError) claim.reset()
  }

  function submit() {
    setTried(true)
    if (parsed.success) claim.mutate(parsed.data)
  }

  return (
    <Form onSubmit={submit}>
      <Stack>
        <VenuePicker
          accountId={accountId}
          value={venueId}
          error={errors.venueId}
          onChange={(next) => editing(onVenue, next)}
        />
        <TextInput
          label="Label"
          description="What you call this screen."
          placeholder="Front counter"
          value={label}
          error={errors.label}
          onChange={(event) => editing(setLabel, event.currentTarget.value)}
        />
        <TextInput
          label="Code on the device"
          description="It lasts 60 seconds, so enter it last."
          placeholder="000 000"
          inputMode="numeric"
          autoComplete="off"
          styles={{
            wrapper: { width: 200 },
            input: {
              height: 52,
              fontSize: 26,
              fontWeight: 600,
              letterSpacing: 3,
              textAlign: 'center',
            },
          }}
          value={code}
          error={errors.code}
          onChange={(event) => editing(setCode, event.currentTarget.value)}
        />
        <ErrorAlert error={errors.code || errors.label || errors.venueId ? null : claim.error} />
        <FormButtons action="Pair screen" isPending={claim.isPending} />
      </Stack>
    </Form>
  )
}
