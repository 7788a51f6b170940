import { formatAge, formatInstant } from './format.ts'
import { useNow } from './use-now.ts'

export function Ago({ at }: { at: string }) {
  return (
    <time dateTime={at} title={formatInstant(at)} className="figure">
      {formatAge(useNow() - Date.parse(at))}
    </time>
  )
}
