import type { Service } from '../app/service.ts'
import { adswedService } from './adswed.ts'
import { attentiumService } from './attentium.ts'
import { blocklottosService } from './blocklottos.ts'
import { oreService } from './ore.ts'
import { verseService } from './verse.ts'

/** In the order of the sidebar, the Overview and the list of services to connect. */
export const services: Service[] = [
  verseService,
  adswedService,
  blocklottosService,
  attentiumService,
  oreService,
]
