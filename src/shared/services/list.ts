import * as adswed from './adswed.ts'
import * as attentium from './attentium.ts'
import * as blocklottos from './blocklottos.ts'
import * as ore from './ore.ts'
import * as verse from './verse.ts'

/**
 * Each module exports `service`, `alertKinds` and `methods`. They are separate exports because the
 * type of a method depends on every service's topics.
 */
export const services = [verse, attentium, blocklottos, adswed, ore] as const
