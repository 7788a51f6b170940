import { keepPreviousData, skipToken, useQuery } from '@tanstack/react-query'
import { useEffect, useRef, useState } from 'react'
import type { Input } from '../../../shared/contract/methods.ts'
import { call } from '../../app/bridge.ts'

const TYPING_PAUSE_MS = 350
/** VERSE allows 50 forecasts a minute; this gap keeps to 46. */
const REQUEST_GAP_MS = 1300
const RETRY_MS = 20_000

type Plan = Input<'campaigns.forecast'>

/** The forecast of a plan being typed. A reply is kept under its own plan, so a late one is never shown. */
export function useForecast(plan: Plan | undefined) {
  const wanted = plan ? JSON.stringify(plan) : null
  const [asked, setAsked] = useState<string | null>(null)
  const askedAt = useRef(-Infinity)

  useEffect(() => {
    if (!wanted || wanted === asked) return undefined
    const wait = Math.max(TYPING_PAUSE_MS, askedAt.current + REQUEST_GAP_MS - performance.now())
    const timer = setTimeout(() => {
      askedAt.current = performance.now()
      setAsked(wanted)
    }, wait)
    return () => clearTimeout(timer)
  }, [wanted, asked])

  const read = useQuery({
    queryKey: ['campaigns.forecast', asked],
    queryFn: asked ? () => call('campaigns.forecast', JSON.parse(asked) as Plan) : skipToken,
    placeholderData: keepPreviousData,
    refetchInterval: ({ state: { error } }) =>
      error && error.code !== 'service_rejected'
        ? Math.max(RETRY_MS, error.retryAfterMs ?? 0)
        : false,
  })
  return {
    forecast: plan && read.data,
    error: wanted === asked ? read.error : null,
    isUpdating: plan !== undefined && (wanted !== asked || read.isFetching),
    retry: () => void read.refetch(),
  }
}
