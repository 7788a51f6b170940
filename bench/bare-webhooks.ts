// The baseline for webhooks: node:http, one durable insert for each request, and nothing else.
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { DatabaseSync } from 'node:sqlite'

const db = new DatabaseSync(process.argv[2] ?? '')
db.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; CREATE TABLE events (body BLOB)')
const insert = db.prepare('INSERT INTO events VALUES (?)')

const server = createServer((request, response) => {
  const chunks: Buffer[] = []
  request.on('data', (chunk: Buffer) => chunks.push(chunk))
  request.on('end', () => {
    insert.run(Buffer.concat(chunks))
    response.end('OK')
  })
})
await once(server.listen(0, '127.0.0.1'), 'listening')
console.log(JSON.stringify(`http://127.0.0.1:${(server.address() as AddressInfo).port}`))
