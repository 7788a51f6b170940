import type { Surroundings } from '../common/service.ts'
import { createDocuments, signerOf } from './agency/documents.ts'
import { AGENCY_NAME } from './agency/roster.ts'
import { createVerse } from './stand-in.ts'
import { TOKENS } from './tokens.ts'
import { createUploadHost } from './upload-host.ts'

export async function openVerse({ open, clock, seed, sizes }: Surroundings) {
  const { screens = 60, campaigns = 18, clients = 6 } = sizes
  const uploadHost = await open(createUploadHost(clock))
  const uploads = uploadHost.servedAt(uploadHost.origin)
  const documents = signerOf(await open(createDocuments(clock)))
  const verse = await open(
    createVerse({ clock, seed, screens, campaigns, clients, documents, uploads }),
  )
  const baseUrl = `${verse.origin}/v1`
  verse.actions['agency/account'] = () => ({
    service: 'verse',
    label: AGENCY_NAME,
    baseUrl,
    credentials: { token: TOKENS.agency },
  })
  return {
    service: 'verse',
    label: verse.workspaceName,
    baseUrl,
    credentials: { token: TOKENS.full },
    // VERSE has no route for venues, so their names come this way.
    venueNames: verse.venueNames,
  } as const
}
