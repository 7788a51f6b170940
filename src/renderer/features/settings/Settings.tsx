import { Stack } from '@mantine/core'
import { Page } from '../../components/Page.tsx'
import { BackupSettings } from '../backup/BackupSettings.tsx'
import { IngressSettings } from '../ingress/IngressSettings.tsx'
import { LotterySettings } from '../lottery/LotterySettings.tsx'
import { SandboxSettings } from '../sandbox/SandboxSettings.tsx'
import { VaultSettings } from '../vault/VaultSettings.tsx'
import { About } from './About.tsx'
import { Appearance } from './Appearance.tsx'
import { Desktop } from './Desktop.tsx'

/** Each child is a `Section`, kept in the folder of the feature that it configures. */
export default function Settings() {
  return (
    <Page title="Settings">
      <Stack maw={760}>
        <Appearance />
        <Desktop />
        <VaultSettings />
        <BackupSettings />
        <IngressSettings />
        <LotterySettings />
        <SandboxSettings />
        <About />
      </Stack>
    </Page>
  )
}
