import { QueryObserver } from '@tanstack/react-query'
import { expect, onTestFinished, test, vi } from 'vitest'
import { queryClient, reread } from '../../src/renderer/app/data.ts'

vi.mock('../../src/renderer/app/bridge.ts', () => ({ call: undefined }))

test.for(['resolve', 'reject'])('a change during a first read is read again (%s)', async (end) => {
  const first = Promise.withResolvers()
  const view = new QueryObserver(queryClient, {
    queryKey: [end],
    queryFn: vi.fn().mockReturnValueOnce(first.promise).mockResolvedValue('after'),
    meta: { reads: ['postbacks'] },
  })
  onTestFinished(view.subscribe(() => {}))

  const rereading = reread(['postbacks'])
  first[end]('before')
  await rereading
  await expect.poll(() => view.getCurrentResult().data).toBe('after')
})
