import { Button } from '@mantine/core'
import { useCommand } from '../../app/data.ts'

export function EnterSandbox() {
  const enter = useCommand('sandbox.enter')
  return (
    <Button variant="default" loading={enter.isPending} onClick={() => enter.mutate({})}>
      Try the sandbox
    </Button>
  )
}
