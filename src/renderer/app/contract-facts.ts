import type { ServiceId } from '../../shared/contract/accounts.ts'
import type { QueryName } from '../../shared/contract/methods.ts'
import type { Topic } from '../../shared/contract/topics.ts'

// The build draws these from the contract, whose schemas would be slow to load for them alone.
declare const QUERY_READS: Record<QueryName, Topic[]>
declare const SERVICE_NAMES: Record<ServiceId, string>

export const topicsReadBy = (method: QueryName) => QUERY_READS[method]

export const everyTopicRead = () => [...new Set(Object.values(QUERY_READS).flat())]

export const serviceName = (id: ServiceId) => SERVICE_NAMES[id]
