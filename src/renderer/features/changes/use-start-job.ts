import { useLocation } from 'wouter'
import { useCommand } from '../../app/data.ts'

/** Starts a change and opens its page. The caller shows `error` in place. */
export function useStartJob<
  Name extends
    | 'bulk.editScreens'
    | 'bulk.editCampaigns'
    | 'bulk.applyImport'
    | 'bulk.undo'
    | 'creatives.replace',
>(method: Name) {
  const [, navigate] = useLocation()
  return useCommand(method, {
    onSuccess: ({ id }) => navigate(`/changes/${id}`),
    onError: () => {},
  })
}
