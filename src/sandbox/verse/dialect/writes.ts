import { type Choices, trait } from '../../common/dialect.ts'
import { type Fields, isFields, renamed, rowsOf, without } from '../../common/rewrite.ts'
import type { StandIn } from '../../common/stand-in.ts'

/** What VERSE's page leaves open about writes, and about the fields that they set. */
export const WRITE_TRAITS = {
  editReply: trait(['row', 'empty', 'id', 'ok', 'wrapped', 'accepted'], 'empty'),
  createReply: trait(['usual', 'id'], 'id'),
  ignoredField: trait([
    'none',
    'ad_ratio',
    'playlist_id',
    'label',
    'name',
    'status',
    'budget',
    'creatives',
    'targets',
    'items',
  ]),
  settingNames: trait(['usual', 'other']),
  adRatio: trait(['fraction', 'percent'], 'percent'),
  screenSettings: trait(['listed', 'in-replies', 'hidden'], 'hidden'),
  campaignTerms: trait(['shown', 'without-targets', 'hidden'], 'without-targets'),
  playlistItems: trait(['listed', 'absent', 'empty', 'counted'], 'absent'),
  deleting: trait(['done', 'done-but-404', 'kept-and-404', 'kept']),
}

type WriteChoices = Choices<typeof WRITE_TRAITS>
type Routes = StandIn['fetch']

const OTHER_NAMES = { ad_ratio: 'ad_fill', playlist_id: 'playlist', creative_weights: 'weights' }
const OWN_NAMES = Object.fromEntries(
  Object.entries(OTHER_NAMES).map(([own, other]) => [other, own]),
)
const SURFACE = /^\/v1\/(screens|campaigns|playlists|creatives|agency\/clients)(\/[^/]+)?$/

function scaled(fields: Fields, factor: number): Fields {
  const { ad_ratio: ratio } = fields
  if (typeof ratio !== 'number') return fields
  return { ...fields, ad_ratio: Number((ratio * factor).toPrecision(12)) }
}

/** An edit as the usual routes would have it. A field that the dialect does not know is dropped. */
function hear(edit: Fields, choices: WriteChoices): Fields {
  let body = edit
  if (choices.settingNames === 'other')
    body = renamed(without(body, ...Object.keys(OTHER_NAMES)), OWN_NAMES)
  if (choices.adRatio === 'percent') body = scaled(body, 0.01)
  return without(body, choices.ignoredField)
}

function listedPlaylist(row: Fields, style: WriteChoices['playlistItems']): Fields {
  if (style === 'listed') return row
  if (style === 'absent') return without(row, 'items')
  return { ...row, items: [], ...(style === 'counted' && { item_count: rowsOf(row.items).length }) }
}

function show(surface: string, usual: Fields, isListed: boolean, choices: WriteChoices): Fields {
  let row = usual
  if (surface === 'screens') {
    const isShown =
      choices.screenSettings === 'listed' || (choices.screenSettings === 'in-replies' && !isListed)
    if (!isShown) row = without(row, 'ad_ratio', 'playlist_id')
    if (choices.adRatio === 'percent') row = scaled(row, 100)
  }
  if (surface === 'campaigns' && choices.campaignTerms !== 'shown') {
    row = without(row, 'targets', 'category')
    if (choices.campaignTerms === 'hidden') row = without(row, 'creatives', 'creative_weights')
  }
  if (surface === 'playlists' && isListed) row = listedPlaylist(row, choices.playlistItems)
  return choices.settingNames === 'other' ? renamed(row, OTHER_NAMES) : row
}

function answerEdit(row: Fields, headers: Headers, style: WriteChoices['editReply']): Response {
  if (style === 'empty' || style === 'accepted') {
    headers.delete('Content-Type')
    return new Response(null, { status: style === 'empty' ? 204 : 202, headers })
  }
  const bodies = {
    row,
    id: { id: row.id, status: 'updated' },
    ok: { status: 'ok' },
    wrapped: { data: row },
  }
  return Response.json(bodies[style], { headers })
}

async function answerDelete(send: () => ReturnType<Routes>, style: WriteChoices['deleting']) {
  if (style === 'done') return send()
  if (style === 'kept') return new Response(null, { status: 204 })
  const reply = style === 'done-but-404' ? await send() : undefined
  if (reply && !reply.ok) return reply
  return Response.json({ error: { code: 'not_found', message: 'Not found.' } }, { status: 404 })
}

async function fieldsIn(message: Request | Response): Promise<Fields | undefined> {
  const body: unknown = await message
    .clone()
    .json()
    .catch(() => undefined)
  return isFields(body) ? body : undefined
}

/** Puts the write traits in front of VERSE's routes, which then need to know only the usual ones. */
export function speakWrites(choices: WriteChoices, routes: Routes): Routes {
  const traits = Object.entries(WRITE_TRAITS)
  const isUsual = () =>
    traits.every(
      ([
        name,
        {
          choices: [usual],
        },
      ]) => Reflect.get(choices, name) === usual,
    )

  return async (request, env) => {
    const { method, url } = request
    const [, surface] = (!isUsual() && SURFACE.exec(new URL(url).pathname)) || []
    if (!surface) return routes(request, env)
    if (method === 'DELETE') return answerDelete(() => routes(request, env), choices.deleting)

    const edit = method === 'PATCH' ? await fieldsIn(request) : undefined
    const heard = edit && {
      method,
      headers: request.headers,
      body: JSON.stringify(hear(edit, choices)),
    }
    const reply = await routes(heard ? new Request(url, heard) : request, env)
    const body = reply.ok ? await fieldsIn(reply) : undefined
    if (!body) return reply

    const headers = new Headers(reply.headers)
    headers.delete('Content-Length')
    const init = { status: reply.status, headers }
    if (Array.isArray(body.data)) {
      const data = rowsOf(body.data).map((row) => show(surface, row, true, choices))
      return Response.json({ ...body, data }, init)
    }
    const row = show(surface, body, false, choices)
    if (method === 'PATCH') return answerEdit(row, headers, choices.editReply)
    // The page shows what creating a campaign or a creative returns.
    const isOpen = method === 'POST' && surface !== 'campaigns' && surface !== 'creatives'
    return Response.json(isOpen && choices.createReply === 'id' ? { id: row.id } : row, init)
  }
}
