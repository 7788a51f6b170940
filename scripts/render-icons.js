// Draws the PNGs in resources/ from the SVGs beside them. Run it after editing one: `npm run icons`.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { launchChromium } from './launch-chromium.js'

const RESOURCES = join(import.meta.dirname, '..', 'resources')
const TRAY = readdirSync(join(RESOURCES, 'tray')).filter((name) => name.endsWith('.svg'))
const LAUNCHER_SIZES = [16, 32, 48, 64, 128, 256]
const ICONS = [
  { source: 'icon.svg', target: 'icon.png', size: 512 },
  ...LAUNCHER_SIZES.map((size) => ({
    source: 'icon.svg',
    target: `icons/${size}x${size}.png`,
    size,
  })),
  ...TRAY.map((name) => join('tray', name)).flatMap((source) => [
    { source, target: source.replace('.svg', '.png'), size: 16 },
    { source, target: source.replace('.svg', '@2x.png'), size: 32 },
  ]),
]

const browser = await launchChromium()
for (const { source, target, size } of ICONS) {
  const page = await browser.newPage({ viewport: { width: size, height: size } })
  await page.setContent(`<body style="margin: 0">${readFileSync(join(RESOURCES, source), 'utf8')}`)
  await page.screenshot({ path: join(RESOURCES, target), omitBackground: true })
}
await browser.close()
