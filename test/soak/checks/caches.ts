import { toUnits } from '../../../src/shared/money.ts'
import { HOUR } from '../../../src/shared/time.ts'

const units = (amount) => toUnits(String(amount))
const moment = (text) => text && Date.parse(text.endsWith('Z') ? text : `${text}Z`)

/** For each list: a row as Placard holds it, and as the service's books do where that differs. */
const VERSE_ROWS = {
  campaigns: [
    (row) => [row.id, row.name, row.status, units(row.budget.amount), units(row.spent.amount)],
  ],
  creatives: [(row) => [row.id, row.name, row.status]],
  screens: [
    (row) => [row.id, row.label, row.status, row.adRatio, row.playlistId, moment(row.lastSeenAt)],
    (row) => [
      row.id,
      row.label,
      row.status,
      row.ad_ratio,
      row.playlist_id,
      moment(row.last_seen_at),
    ],
  ],
  playlists: [(row) => [row.id, row.name, row.items.length]],
  payouts: [
    (row) => [row.id, row.status, units(row.amount.amount)],
    (row) => [row.id, row.status, units(row.amount.value)],
  ],
}

/** Reads a service as another client would, for what the sandbox's `state` leaves out. */
async function readDirectly({ world }, service: string, path: string) {
  await world.control('limits/set', { service, enabled: false })
  const account = world.sandbox.manifest.accounts.find((each) => each.service === service)
  const headers = { Authorization: `Bearer ${account.credentials.token}` }
  return (await fetch(account.baseUrl + path, { headers })).json()
}

async function checkVerse(scene) {
  const { operator, findings, books } = scene
  const { ids, list } = operator
  const clients = (await list('accounts.list')).filter(({ parentId }) => parentId)
  findings.same(
    'the agency’s clients',
    clients.map(({ workspaceId }) => workspaceId),
    Object.keys(books.verse.clients),
  )
  const workspaces = [
    [ids.verse, books.verse, Object.keys(VERSE_ROWS)],
    ...clients.map(({ id, workspaceId }) => [id, books.verse.clients[workspaceId], ['campaigns']]),
  ]
  for (const [accountId, theirs, lists] of workspaces) {
    for (const name of lists) {
      const [ourRow, theirRow = ourRow] = VERSE_ROWS[name]
      const ours = await list(`${name}.list`, { accountId })
      findings.same(`cached ${name}`, ours.map(ourRow), theirs[name].map(theirRow))
    }
  }

  const entries = []
  for (let query = 'limit=100'; query;) {
    const { data, next_cursor: next } = await readDirectly(scene, 'verse', `/audit?${query}`)
    entries.push(...data)
    query = next && `limit=100&cursor=${next}`
  }
  const entry = ({ id, action }) => [id, action]
  const cached = await list('audit.list', { accountId: ids.verse })
  findings.same('cached audit entries', cached.map(entry), entries.map(entry))
}

async function checkAttentium({ operator: { call, list }, findings, books }) {
  const ours = []
  for (const { id } of await list('humanChecks.list')) {
    const { question, status, answers } = await call('humanChecks.get', { id })
    ours.push([id, question, status, answers.map(({ text }) => text)])
  }
  const theirs = books.attentium.orders.map(({ signature, question, status, answers }) => {
    return [signature, question, status, answers.map(({ answer }) => answer)]
  })
  findings.same('cached human checks', ours, theirs)
}

async function checkBlockLottos(scene) {
  const { operator, findings, books } = scene
  const accountId = operator.ids.blocklottos
  findings.same(
    'cached banners',
    (await operator.list('banners.list')).map((ad) => {
      return [ad.id, ad.status, ad.targetUrl, moment(ad.expiresAt)]
    }),
    books.blocklottos.ads.map((ad) => {
      return [ad.submission_id, ad.status, ad.target_url, moment(ad.expires_at)]
    }),
  )

  const { draws } = await readDirectly(scene, 'blocklottos', '/api/lottery/draw-history?limit=5')
  findings.same(
    'cached draws',
    (await operator.list('lottery.draws', { accountId, limit: 5 })).map((d) => [
      d.number,
      d.numbers,
    ]),
    draws.map((draw) => [draw.draw_id, draw.winning_numbers]),
  )
  const stats = await readDirectly(scene, 'blocklottos', '/api/stats')
  const { jackpot, nextDraw } = await operator.call('lottery.summary', { accountId })
  findings.equal(
    'the cached jackpot',
    [nextDraw.number, units(jackpot.amount.amount)],
    [stats.draw_number, BigInt(stats.jackpot_wei)],
  )
}

async function checkAdswed(scene) {
  const { world, operator, findings, books } = scene
  const { siteKey, siteSecret } = world.sandbox.manifest.accounts[3].credentials
  const path = `/api/v1/offers?take=500&site_key=${siteKey}&site_secret=${siteSecret}`
  findings.same(
    'cached offers',
    (await operator.list('offers.list')).map(({ id, payout }) => [id, units(payout.amount)]),
    (await readDirectly(scene, 'adswed', path)).offers.data.map(({ id, payout }) => {
      return [String(id), units(payout)]
    }),
  )
  const { revenue } = await operator.call('offerwall.revenue', {
    from: '2027-01-01',
    to: '2027-12-31',
  })
  findings.equal('cached offerwall revenue', units(revenue.amount), units(books.adswed.net))

  // However often a postback was sent, it counts once.
  const sent = new Set(
    books.adswed.postbacks.map(({ fields: { transId, status, subId, reward } }) => {
      return `${transId} ${status === '1' ? 'credit' : 'chargeback'} ${subId} ${units(reward)}`
    }),
  )
  const inState = async (state: string) =>
    (await operator.list('postbacks.list', { state })).map(
      ({ transId, kind, subId, reward }) => `${transId} ${kind} ${subId} ${units(reward)}`,
    )
  // A chargeback counts only if its credit was sent too.
  const { applied = [], unmatched = [] } = Object.groupBy(sent, (postback: string) =>
    sent.has(postback.replace(' chargeback ', ' credit ')) ? 'applied' : 'unmatched',
  )
  findings.same('applied postbacks', await inState('applied'), applied)
  findings.same('unmatched postbacks', await inState('unmatched'), unmatched)
}

async function checkOre({ world, operator, findings, books: { ore } }) {
  const board = await operator.call('ore.board', { accountId: operator.ids.ore })
  findings.equal(
    'the cached ORE board',
    [board.round.value.id, units(board.solPrice.value.amount), board.bids.value.roundId],
    [String(ore.current.id), units(ore.solPrice), String(ore.current.id)],
  )
  const ageMs = world.now() - Date.parse(board.round.at)
  findings.that('the age of the ORE board', ageMs >= 0 && ageMs < HOUR, board.round.at)
}

/** The cache equals each service's own state. */
export async function checkCaches(scene) {
  for (const check of [checkVerse, checkAttentium, checkBlockLottos, checkAdswed, checkOre]) {
    await check(scene)
  }
}
