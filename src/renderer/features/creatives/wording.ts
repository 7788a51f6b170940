import { SECOND } from '../../../shared/time.ts'

export const formatLength = (ms: number) => `${Math.round(ms / (SECOND / 10)) / 10} s`

export function formatSize(bytes: number): string {
  return bytes < 2 ** 20 ? `${Math.ceil(bytes / 1024)} KB` : `${(bytes / 2 ** 20).toFixed(1)} MB`
}
