import type { ServiceId } from '../../../shared/contract/accounts.ts'
import type { Topic } from '../../../shared/contract/topics.ts'
import { services } from '../../services/list.ts'

export const serviceOf = ({ service }: { service: ServiceId }) =>
  services.find(({ id }) => id === service)

/** A surface in the middle of a sentence. */
export const surfaceName = (surface: Topic) =>
  services.flatMap(({ surfaceNames }) => surfaceNames?.[surface] ?? [])[0] ?? surface
