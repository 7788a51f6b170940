import { Stack, Switch } from '@mantine/core'
import type { DesktopPreferences } from '../../../shared/contract/desktop.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { Section } from '../../components/Section.tsx'

function aboutClosing({ system, closeToTray }: DesktopPreferences): string {
  if (!closeToTray) {
    const caution = ' Switch this on only if you can see Placard’s icon in your tray.'
    return `Closing the window quits Placard, and alerts stop.${system === 'linux' ? caution : ''}`
  }
  const place = system === 'macos' ? 'menu bar' : 'tray'
  return `Placard keeps watching from the ${place}. Starting it again brings the window back.`
}

function aboutLogin({ system, closeToTray, startAtLogin }: DesktopPreferences): string {
  if (startAtLogin === 'unavailable') {
    return 'macOS can start only the installed app, on its usual profile.'
  }
  if (startAtLogin === 'needs_approval') {
    return system === 'macos'
      ? 'Allow Placard in System Settings → General → Login Items.'
      : 'Placard is switched off in Windows’ startup apps. Switch it on there.'
  }
  return closeToTray ? 'It starts without opening its window.' : 'It starts with its window open.'
}

export function Desktop() {
  const preferences = useRead('desktop.get', {}).data?.preferences
  const save = useCommand('desktop.set')
  if (!preferences) return null
  const { closeToTray, startAtLogin } = preferences

  return (
    <Section title="Desktop">
      <Stack gap="sm">
        <Switch
          label="Keep running when the window is closed"
          description={aboutClosing(preferences)}
          checked={closeToTray}
          onChange={(event) => save.mutate({ closeToTray: event.currentTarget.checked })}
        />
        <Switch
          label="Start at login"
          description={aboutLogin(preferences)}
          checked={startAtLogin === 'on' || startAtLogin === 'needs_approval'}
          disabled={startAtLogin === 'unavailable'}
          onChange={(event) => save.mutate({ startAtLogin: event.currentTarget.checked })}
        />
      </Stack>
    </Section>
  )
}
