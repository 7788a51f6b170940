import { useEffect, useRef, useState } from 'react'
import type { Input } from '../../../../shared/contract/methods.ts'
import { call } from '../../../app/bridge.ts'
import { awaitClaim, type MintedCode } from './await-claim.ts'

type Minting =
  | { step: 'idle' | 'minting' | 'lapsed'; error?: Error }
  | { step: 'showing'; minted: MintedCode; error?: Error }

/** Runs `awaitClaim` from `start` until it ends, is stopped, or the page is left. */
export function useMinting(onClaimed: (screenId: string | null) => void) {
  const [state, setState] = useState<Minting>({ step: 'idle' })
  const running = useRef<AbortController>(null)
  useEffect(() => () => running.current?.abort(), [])

  function start(place: Input<'pairing.mint'>) {
    running.current?.abort()
    running.current = new AbortController()
    const { signal } = running.current
    setState({ step: 'minting' })
    awaitClaim({
      mint: () => call('pairing.mint', place),
      check: (code) => call('pairing.check', { accountId: place.accountId, code }),
      show: (minted, error) => setState({ step: 'showing', minted, error }),
      isVisible: () => document.visibilityState === 'visible',
      now: Date.now,
      wait: (ms) => new Promise((resolve) => setTimeout(resolve, ms)),
      signal,
    }).then(
      (outcome) =>
        outcome.state === 'claimed' ? onClaimed(outcome.screenId) : setState({ step: 'lapsed' }),
      (error: Error) => signal.aborted || setState({ step: 'idle', error }),
    )
  }

  function stop() {
    running.current?.abort()
    setState({ step: 'idle' })
  }

  return { state, start, stop }
}
