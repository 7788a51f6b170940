import { expect, test } from 'vitest'
import { screenshot, setUpView } from '../support/browser.ts'
import { venueViews } from '../support/venue-views.ts'

const view = setUpView({ path: '/screens', sandbox: { screens: 0 } })
const { button, field, see, books, writes, choose, expectProblem } = venueViews(view)

const shownCode = async () =>
  (await view.page.getByLabel('Pairing code').innerText()).replace(' ', '')
const paired = () => view.page.getByRole('region', { name: 'Screen paired' })

test('a first screen is paired by venue id and a minted code, which renews on expiry', async () => {
  await see('No screens yet')
  await view.page.getByRole('link', { name: 'Pair a screen' }).last().click()
  await field('Venue id').waitFor()
  await button('Get a code').click()
  await expectProblem(field('Venue id'), /Enter a venue/)
  await field('Venue id').fill('ven_first')
  await button('Get a code').click()
  const first = await shownCode()
  expect(first).toMatch(/^0\d{5}$/)
  await view.page.getByRole('img', { name: 'QR code for pairing' }).waitFor()
  expect(await view.page.getByRole('timer').innerText()).toMatch(/Expires in \d+ s/)
  await screenshot(view.page, 'pairing-mint')

  await view.sandbox.control('clock/advance', { ms: 61_000 })
  await expect.poll(shownCode).not.toBe(first)
  const { screenId } = await view.sandbox.control('device/enter-code', { code: await shownCode() })
  await paired().getByText('ven_first').waitFor()
  expect((await books()).screens).toMatchObject([{ id: screenId, venue_id: 'ven_first' }])
  await view.page.getByRole('link', { name: 'Set up this screen' }).click()
  await see(screenId)
})

test('a device’s code is typed with its leading 0 and spaces; a wrong one is named', async () => {
  await view.page.keyboard.press('Control+k')
  await button('Pair a screen').click()
  await view.page.getByText('Type the device’s code').click()
  const code = field('Code on the device')
  const before = await writes()
  await code.fill('12345')
  await button('Pair screen').click()
  await expectProblem(code, /six digits/)
  await expectProblem(field('Label'), /Enter a label/)
  expect(await writes()).toBe(before)

  await choose('Venue', 'ven_first')
  await field('Label').fill('Till')
  await code.fill('999 999')
  await button('Pair screen').click()
  await expect.poll(writes).toBe(before + 1)
  await expectProblem(code, /Check the code/)
  await screenshot(view.page, 'pairing-claim')

  let shown = ''
  while (!shown.startsWith('0')) shown = (await view.sandbox.control('device/show-code')).code
  await button('New venue? Enter its id').click()
  await field('Venue id').fill('ven_second')
  await code.fill(` ${shown.slice(0, 3)} ${shown.slice(3)}`)
  await button('Pair screen').click()
  await paired().getByText('Till').waitFor()
  expect((await books()).screens).toContainEqual(
    expect.objectContaining({ label: 'Till', venue_id: 'ven_second' }),
  )
})

test('pairing from a venue starts there, and a failed mint can be tried again', async () => {
  await view.open(`/screens/venue/${view.accountId}/ven_second`)
  await view.page.getByRole('link', { name: 'Pair a screen' }).click()
  await view.sandbox.control('faults/add', {
    service: 'verse',
    method: 'POST',
    kind: 'status',
    status: 422,
  })
  await button('Get a code').click()
  await view.page.locator('form').getByRole('alert').waitFor()
  await button('Get a code').click()
  await view.sandbox.control('device/enter-code', { code: await shownCode() })
  await paired().getByText('ven_second').waitFor()

  await button('Pair another').click()
  await button('Get a code').click()
  await button('Stop waiting').click()
  await button('Get a code').waitFor()
  expect(await view.page.getByLabel('Pairing code').count()).toBe(0)
})
