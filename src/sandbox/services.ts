import { openAdswed } from './adswed/service.ts'
import { openAttentium } from './attentium/service.ts'
import { openBlockLottos } from './blocklottos/service.ts'
import type { OpenService } from './common/service.ts'
import { openOre } from './ore/service.ts'
import { openVerse } from './verse/service.ts'

/** In the order of the manifest's accounts, which scripts rely on: add to the end. */
export const services = [
  openVerse,
  openBlockLottos,
  openAttentium,
  openAdswed,
  openOre,
] as const satisfies OpenService[]
