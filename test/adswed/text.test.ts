import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'
import { resetInMs } from '../../src/main/services/adswed/assumptions.ts'
import { fetchImage, whyNotFetched } from '../../src/main/services/adswed/images.ts'
import { kotlinString, swiftString } from '../../src/main/services/adswed/quoting.ts'
import { snippetsFor } from '../../src/main/services/adswed/snippets.ts'
import {
  bannersReply,
  initReply,
  offerRow,
  offersReply,
  reportReply,
  reportRows,
  rewardsReply,
} from '../../src/main/services/adswed/wire.ts'
import { vendorPage } from '../support/vendor-page.ts'

const HOSTILE = '"\'</script><!--]\\(x)${y}$z&amp;/?#é😀\u2028'
const site = {
  baseUrl: 'https://a.example/$x',
  siteKey: HOSTILE,
  userId: HOSTILE,
  appName: HOSTILE,
  buttonText: HOSTILE,
  size: '320x50',
} as const
const code = Object.fromEntries(snippetsFor(site).map((each) => [each.id, each.code]))
const decoded = (html) => html.replace(/&#(\d+);/g, (_, point) => String.fromCodePoint(point))

test('hostile text stays text in HTML, scripts and shortcodes', () => {
  const [, src, title] = /^<iframe\s+src="([^"<]*)"\s+title="([^"<]*)"\s+style/.exec(code.iframe)
  expect(new URL(decoded(src)).pathname.split('/').slice(-2).map(decodeURIComponent)).toEqual([
    HOSTILE,
    HOSTILE,
  ])
  expect(decoded(title)).toBe(HOSTILE)

  expect(decoded(/^<button[^>]*>([^<]*)<\/button>/.exec(code.web)[1])).toBe(HOSTILE)
  const given = []
  runInNewContext(/<script>([^<]*)<\/script>$/.exec(code.web)[1], {
    ADSW: { init: (options) => given.push({ ...options }), on() {} },
    document: { getElementById: () => new EventTarget() },
  })
  expect(given).toEqual([{ appKey: HOSTILE, userId: HOSTILE, appName: HOSTILE }])

  expect(decoded(/^\[\w+ button_text="([^"[\]\\<]*)"\]\n/.exec(code.wordpress)[1])).toBe(HOSTILE)
})

test('and in Kotlin, Dart and Swift', () => {
  expect(kotlinString('a"\\$b\n')).toBe(String.raw`"a\"\\\$b\u000a"`)
  expect(swiftString('a"\\(b)$\n')).toBe(String.raw`"a\"\\(b)$\u{000a}"`)
  expect(code.android).toContain(`.add("app_key", ${kotlinString(HOSTILE)})`)
  for (const [id, dollar] of [
    ['banner-kotlin', '\\$'],
    ['banner-dart', '\\$'],
    ['banner-swift', '$'],
  ]) {
    const [, literal] = /"(https:[^"]*)"/.exec(code[id])
    expect(literal).toContain(`a.example/${dollar}x/`)
    expect(new URL(literal).searchParams.get('sub_id')).toBe(HOSTILE)
  }
})

test('an image must be on https, or on this computer with its service, and never an SVG', async () => {
  const live = { baseUrl: 'https://a.example', trackers: ['https://a.example/t?c=1'] }
  expect(whyNotFetched({ ...live, url: 'https://cdn.example/a.png' })).toBeNull()
  for (const url of [
    'http://cdn.example/a.png',
    'https://localhost/a.png',
    'data:image/png,',
    'https://u:p@cdn.example/',
    'https://a.example/t?c=2',
    'a.png',
  ]) {
    expect(whyNotFetched({ ...live, url })).toEqual(expect.any(String))
  }
  const body = Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"></svg>')
  const parts = { api: async () => ({ body }), budgets() {} }
  await expect(fetchImage(parts, { ...live, url: 'https://cdn.example/a.png' })).rejects.toThrow(
    /not a PNG/,
  )
})

test('the limit’s reset is read as seconds or as an epoch time', () => {
  const now = 1_800_000_000_000
  expect(
    ['90', '1800000090', '1800000090000', 'soon'].map((header) => resetInMs(header, now)),
  ).toEqual([90_000, 90_000, 90_000, undefined])
})

test('the vendor’s example replies are read', ({ skip }) => {
  const page = vendorPage('adswedmedia', skip)
  const example = (name) =>
    JSON.parse(/\{\n[^]*?\n\}/.exec(page.slice(page.indexOf(`\n${name}.json\n`)))[0])
  expect(offerRow.parse(offersReply.parse(example('response')).rows[0])).toMatchObject({
    id: '1234',
    payout: { amount: '2.40' },
    devices: ['android'],
  })
  expect(
    reportRows.day.parse(reportReply.parse(example('report')).breakdown[0]).revenue.amount,
  ).toBe('15.25')
  expect(initReply.parse(example('init-response')).currency).toBe('coins')
  expect(rewardsReply.parse(example('rewards-response')).rewards[0].reward).toBe('240')
  expect(bannersReply.parse(example('native-banner')).banners[0].id).toBe('42')
})
