import { createTheme, type CSSVariablesResolver } from '@mantine/core'

export const theme = createTheme({
  fontFamily: '"Inter Variable", system-ui, sans-serif',
  fontSizes: { xs: '12px', sm: '13px', md: '14px', lg: '16px', xl: '18px' },
  headings: {
    fontWeight: '600',
    sizes: { h1: { fontSize: '20px' }, h2: { fontSize: '14px' }, h3: { fontSize: '13px' } },
  },
  primaryColor: 'accent',
  primaryShade: 6,
  defaultRadius: 6,
  cursorType: 'pointer',
  respectReducedMotion: true,
  colors: {
    // prettier-ignore
    accent: ['#eff0ff', '#dddffc', '#c0c3f8', '#a5a9f5', '#8f94f0', '#6a6fe3', '#4c51d9', '#3f44c2', '#3438a3', '#2a2d82'],
    // prettier-ignore
    dark: ['#e4e5ea', '#bcbec8', '#9b9eab', '#6c6f7d', '#34363f', '#2a2c34', '#202229', '#18191e', '#131418', '#0e0f12'],
  },
  components: {
    Alert: { defaultProps: { p: 'sm', flex: 'none' } },
    Badge: {
      defaultProps: { variant: 'light', size: 'sm', radius: 'sm', tt: 'none', flex: 'none' },
    },
    Card: { defaultProps: { withBorder: true, radius: 8, padding: 'md' } },
    InputWrapper: {
      styles: {
        label: { fontWeight: 500, marginBottom: 2 },
        description: { fontSize: 'var(--mantine-font-size-xs)', lineHeight: 1.35 },
        error: { fontSize: 'var(--mantine-font-size-xs)', lineHeight: 1.35 },
      },
    },
    Menu: { defaultProps: { shadow: 'md' } },
    Modal: {
      defaultProps: {
        centered: true,
        // A tall dialog stops short of the toasts.
        yOffset: 'calc(max(5dvh, var(--placard-toasts-height, 0px) + 8px))',
        radius: 10,
        overlayProps: { backgroundOpacity: 0.4 },
        closeButtonProps: { 'aria-label': 'Close' },
      },
      styles: { title: { fontWeight: 600 } },
    },
    Drawer: {
      defaultProps: { position: 'right', closeButtonProps: { 'aria-label': 'Close' } },
      styles: { title: { fontWeight: 600 } },
    },
    Notification: { defaultProps: { closeButtonProps: { 'aria-label': 'Hide this' } } },
    Select: { defaultProps: { allowDeselect: false, checkIconPosition: 'right' } },
    Tooltip: { defaultProps: { withArrow: true, openDelay: 250 } },
  },
})

const TINTED = ['accent', 'red', 'orange', 'yellow', 'teal', 'blue', 'grape']

/** Mantine's own tints are slabs of colour, which shout beside a table. */
function tints(percent: number, surface: string) {
  const mix = (color: string, share: number) =>
    `color-mix(in srgb, var(--mantine-color-${color}-5) ${share}%, ${surface})`
  return Object.fromEntries(
    TINTED.flatMap((color) => [
      [`--mantine-color-${color}-light`, mix(color, percent)],
      [`--mantine-color-${color}-light-hover`, mix(color, percent + 6)],
    ]),
  )
}

/** Mantine's greys, and its colours on their own tints, are too faint for small text. */
export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    ...tints(14, 'white'),
    '--mantine-color-dimmed': '#5f6673',
    '--mantine-color-placeholder': '#6b7280',
    '--mantine-color-error': '#b82222',
    '--mantine-color-red-light-color': '#b02020',
    '--mantine-color-orange-light-color': '#a83800',
    '--mantine-color-yellow-light-color': '#8a5200',
    '--mantine-color-teal-light-color': '#066b4c',
    '--mantine-color-teal-text': '#066b4c',
    '--mantine-color-red-filled': '#c92a2a',
    '--mantine-color-default-border': '#e1e3e8',
    '--placard-panel': '#f7f8fa',
    '--placard-hover': '#eef0f4',
  },
  dark: {
    ...tints(18, 'var(--mantine-color-dark-7)'),
    '--mantine-color-gray-light': 'var(--mantine-color-dark-5)',
    '--mantine-color-gray-light-hover': 'var(--mantine-color-dark-4)',
    '--mantine-color-disabled': 'var(--mantine-color-dark-5)',
    '--mantine-color-placeholder': '#9295a2',
    '--mantine-color-error': '#ff8787',
    '--mantine-color-red-filled': '#c92a2a',
    '--placard-panel': 'var(--mantine-color-dark-8)',
    '--placard-hover': 'var(--mantine-color-dark-5)',
  },
})
