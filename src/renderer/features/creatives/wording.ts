import { SECOND } from '../../../shared/time.ts'

export const formatLength = (ms: number) => `${Math.round(ms / (SECOND / 10)) / 10} s`
