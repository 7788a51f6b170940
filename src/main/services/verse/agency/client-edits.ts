import { z } from 'zod'
import { createEditor } from '../../../edits/editor.ts'
import { overlaid, quoted } from '../../../edits/fields.ts'
import { createObserver } from '../../../edits/observer.ts'
import { stored } from '../../../store/stored.ts'
import type { Mirror } from '../../../sync/mirror.ts'
import { findRows } from '../find-rows.ts'
import type { VerseParts } from '../surface.ts'
import { patch } from '../writes.ts'
import { type ClientDoc, wireClient, wirePartialClient } from './wire.ts'

const topic = 'clients'
const root = '/agency/clients'

const clientEdit = z
  .object({ name: z.string(), billingModel: z.string(), currency: z.string() })
  .partial()
type ClientEdit = z.infer<typeof clientEdit>

export const clientBody = ({ name, billingModel, currency }: ClientEdit) => ({
  name,
  billing_model: billingModel,
  currency,
})

export const newClient = (id: string, name: string): ClientDoc => ({
  id,
  name,
  wallet: null,
  monthSpend: null,
  discountTier: null,
})

export function createClientEdits(parts: VerseParts, mirror: Mirror<ClientDoc>) {
  const observer = createObserver<ClientDoc, ClientEdit>(parts, {
    service: 'VERSE',
    noun: 'client',
    topic,
    mirror,
    fields: {
      name: { label: 'name', of: (row) => row.name, describe: quoted },
      billingModel: {
        label: 'billing model',
        of: (row) => row.billingModel,
        describe: quoted,
        storedAs: ['billingModel'],
      },
      currency: { label: 'currency', of: (row) => row.wallet?.currency, describe: String },
    },
    shape: stored('change to a client', clientEdit),
    complete: (shown) =>
      shown.name ? overlaid(newClient(shown.id, shown.name), shown) : undefined,
    read: (accountId, sought, { lane = 'click', signal }) =>
      findRows<ClientDoc>(
        parts.verse.pages(accountId, { path: root, lane, signal }, wireClient),
        sought,
      ),
  })

  const editor = createEditor(parts, observer, {
    send: (sending) =>
      patch(
        parts,
        { topic, root, body: clientBody(sending.change), row: wirePartialClient },
        sending,
      ),
  })

  return { observer, editor }
}
