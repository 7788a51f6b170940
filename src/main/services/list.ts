import { adswed } from './adswed/service.ts'
import { attentium } from './attentium/service.ts'
import { blockLottos } from './blocklottos/service.ts'
import { ore } from './ore/service.ts'
import { verse } from './verse/service.ts'

export const services = [verse, attentium, adswed, blockLottos, ore] as const
