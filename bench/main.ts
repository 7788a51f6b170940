import { availableParallelism, cpus } from 'node:os'
import { bulk } from './bulk.ts'
import { caps } from './caps.ts'
import { describe, type Figure, isMet } from './figures.ts'
import { fleet } from './fleet.ts'
import { idle } from './idle.ts'
import { ledger } from './ledger.ts'
import { lists } from './lists.ts'
import { payments } from './payments.ts'
import { webhooks } from './webhooks.ts'
import { scans } from './scans.ts'
import { start } from './start.ts'
import { takeover } from './takeover.ts'
import { tenfold } from './tenfold.ts'
import { upload } from './upload.ts'

const suites: Record<string, () => Promise<Figure[]>> = {
  start,
  fleet,
  lists,
  idle,
  tenfold,
  bulk,
  takeover,
  caps,
  ledger,
  payments,
  webhooks,
  scans,
  upload,
}

const asked = process.argv.slice(2)
const unknown = asked.find((name) => !Object.hasOwn(suites, name))
if (unknown) {
  console.error(
    `There is no benchmark “${unknown}”. Choose from: ${Object.keys(suites).join(', ')}.`,
  )
  process.exit(2)
}

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`)
for (const [name, run] of Object.entries(suites)) {
  if (asked.length > 0 && !asked.includes(name)) continue
  console.log(`\n${name}`)
  for (const figure of await run()) {
    console.log(describe(figure))
    if (!isMet(figure)) process.exitCode = 1
  }
}
