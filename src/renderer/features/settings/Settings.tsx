import { useIsFetching } from '@tanstack/react-query'
import { useEffect, useRef } from 'react'
import { useParams } from 'wouter'
import { Page } from '../../components/Page.tsx'
import { BackupSettings } from '../backup/BackupSettings.tsx'
import { IngressSettings } from '../ingress/IngressSettings.tsx'
import { LotterySettings } from '../lottery/LotterySettings.tsx'
import { SandboxSettings } from '../sandbox/SandboxSettings.tsx'
import { VaultSettings } from '../vault/VaultSettings.tsx'
import { WalletSettings } from '../wallets/WalletSettings.tsx'
import { About } from './About.tsx'
import { Appearance } from './Appearance.tsx'
import { Desktop } from './Desktop.tsx'
import { Updates } from './Updates.tsx'

/** Brings the section that a link names, as in `/settings/backup`, into view and into focus. */
function useLinkedSection() {
  const { section } = useParams()
  const isReading = useIsFetching() > 0
  const reached = useRef<string>(null)
  useEffect(() => {
    if (!section || isReading || reached.current === section) return
    const target = document.querySelector<HTMLElement>(
      `section[aria-label="${CSS.escape(section)}" i]`,
    )
    if (!target) return
    reached.current = section
    target.tabIndex = -1
    target.focus({ preventScroll: true })
    target.scrollIntoView({ block: 'center' })
  }, [section, isReading])
}

/** Each child is a `Section`, kept in the folder of the feature that it configures. */
export default function Settings() {
  useLinkedSection()
  return (
    <Page narrow title="Settings">
      <Appearance />
      <Desktop />
      <VaultSettings />
      <BackupSettings />
      <IngressSettings />
      <WalletSettings />
      <LotterySettings />
      <SandboxSettings />
      <Updates />
      <About />
    </Page>
  )
}
