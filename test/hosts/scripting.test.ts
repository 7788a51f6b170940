import { request } from 'node:http'
import { text } from 'node:stream/consumers'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { methods } from '../../src/shared/contract/methods.ts'
import { launch, startConsole, type TestConsole } from '../support/console.ts'

let app: TestConsole
beforeAll(async () => void (app = await startConsole()))
afterAll(() => app.stop())

/** Not `fetch`, which tidies paths and will not send a Host of the caller's choosing. */
function send(path: string, { method = 'POST', headers = {}, body = '' } = {}) {
  const options = {
    method,
    path,
    agent: false,
    headers: { Authorization: `Bearer ${app.token}`, ...headers },
  }
  return new Promise<{ status?: number; headers; body }>((resolve, reject) => {
    request(app.url, options, (reply) => {
      const { statusCode: status, headers: received } = reply
      const json = received['content-type']?.includes('application/json')
      text(reply).then(
        (sent) => resolve({ status, headers: received, body: json ? JSON.parse(sent) : sent }),
        reject,
      )
    })
      .on('error', reject)
      .end(body)
  })
}

const refused = (status, code) => ({
  status,
  body: { error: { code, message: expect.any(String) } },
})

test('--json prints one line, and nothing else is printed', () => {
  expect(JSON.parse(app.output.stdout)).toEqual({
    url: expect.stringMatching(/^http:\/\/127\.0\.0\.1:\d+$/),
    token: expect.stringMatching(/^[\w-]{43}$/),
    ingress: expect.stringMatching(/^http:\/\/127\.0\.0\.1:\d+$/),
  })
  expect(app.output.stderr).toBe('')
})

test.for(['{}', '', '\uFEFF{}\r\n'])('the body %j is an empty input', async (body) => {
  const reply = await send('/rpc/screens.list', { body })
  expect(reply).toMatchObject({ status: 200, body: { result: { total: 0, rows: [] } } })
})

test('calls and events need the token', async () => {
  for (const Authorization of ['', 'Bearer', 'Bearer x', `Bearer ${app.token}x`, app.token]) {
    const headers = { Authorization }
    expect(await send('/rpc/app.info', { headers })).toMatchObject(refused(401, 'unauthorized'))
    const events = await send('/events', { method: 'GET', headers })
    expect(events).toMatchObject(refused(401, 'unauthorized'))
  }
})

test.for([
  { Host: 'example.com' },
  { Host: '127.0.0.1.example.com' },
  { Origin: 'https://example.com' },
  { Origin: 'http://127.0.0.1:1' },
  { Origin: 'null' },
])('%j is refused, token or not', async (headers) => {
  expect(await send('/rpc/app.info', { headers })).toMatchObject(refused(403, 'forbidden'))
  expect(await send('/', { method: 'GET', headers })).toMatchObject(refused(403, 'forbidden'))
})

test('the console’s own page may call, also through a tunnel', async () => {
  const tunnel = { Host: 'localhost:9000', Origin: 'http://localhost:9000' }
  for (const headers of [{ Origin: app.url }, tunnel]) {
    expect((await send('/rpc/app.info', { headers })).status).toBe(200)
  }
})

test.for([
  ['/rpc/no.such', {}, 404, 'unknown_method'],
  ['/rpc/constructor', {}, 404, 'unknown_method'],
  ['/rpc/app.info', { method: 'GET' }, 404, 'not_found'],
  ['/elsewhere', {}, 404, 'not_found'],
  ['/rpc/app.info', { body: '{"cut": ' }, 400, 'invalid_input'],
  ['/rpc/screens.list', { body: '[]' }, 400, 'invalid_input'],
  ['/rpc/accounts.sync', { body: '{"id": "acc_none"}' }, 404, 'not_found'],
  ['/rpc/sandbox.control', { body: '{"action": "state"}' }, 409, 'conflict'],
  ['/rpc/app.info', { headers: { 'Content-Length': 17 * 2 ** 20 } }, 413, 'too_large'],
] as const)('%s with %j gives %i %s', async ([path, options, status, code]) => {
  expect(await send(path, options)).toMatchObject(refused(status, code))
})

test('an invalid field is named', async () => {
  const { body } = await send('/rpc/settings.set', { body: '{"theme": "pink"}' })
  expect(Object.keys(body.error.fields)).toEqual(['theme'])
})

test('the page has a strict policy and no token, and nothing outside it is served', async () => {
  const page = await send('/', { method: 'GET', headers: { Authorization: '' } })
  expect(page.body).toContain('<title>Placard</title>')
  expect(page.body).not.toContain(app.token)
  expect(page.headers['content-security-policy']).toContain(
    "default-src 'none'; script-src 'self';",
  )

  for (const path of ['/../main/cli.js', '/..%2fmain/cli.js', '/..%5cmain%5ccli.js', '/assets']) {
    expect((await send(path, { method: 'GET' })).status).toBe(404)
  }
})

test('events are streamed, one a line', async () => {
  const stream = await fetch(`${app.url}/events`, {
    headers: { Authorization: `Bearer ${app.token}` },
  })
  await app.call('settings.set', { theme: 'dark' })
  let received = ''
  for await (const chunk of stream.body!.pipeThrough(new TextDecoderStream())) {
    received += chunk
    if (received.endsWith('}\n')) break
  }
  expect(JSON.parse(received)).toEqual({ type: 'changed', topics: ['settings'] })
})

test('`placard methods` describes the contract', async () => {
  const list = await launch(['methods']).ended
  expect(new Set(list.stdout.match(/^\S+/gm))).toEqual(new Set(Object.keys(methods)))
  const one = await launch(['methods', 'accounts.add']).ended
  expect(JSON.parse(one.stdout).input.required).toEqual(['service', 'label'])
  expect((await launch(['methods', 'no.such']).ended).code).toBe(1)
})
