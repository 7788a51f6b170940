import type { Icon } from '@tabler/icons-react'
import type { ComponentType } from 'react'
import type { Credentials, ServiceId } from '../../shared/contract/accounts.ts'
import type { Topic } from '../../shared/contract/topics.ts'
import type { Role } from '../features/sandbox/moves.ts'
import type { Feature } from './feature.ts'

/** What a surface adds to the Overview, when some account has it. */
export interface Subject {
  surface: Topic
  Figures?: ComponentType
  Picture: ComponentType
  /** Its service allows so few reads that the Overview leaves them to its own view. */
  rationed?: boolean
}

interface Secret {
  name: keyof Credentials
  label: string
  /** Where to find it. */
  hint: string
}

/** What a file under `services/` adds to the console. It loads at start-up. */
export interface Service {
  id: ServiceId
  icon: Icon
  summary: string
  secrets: Secret[]
  addressHint: string
  /** The age at which the service advises replacing its credentials. */
  rotateAfterDays?: number
  /** What removing an account deletes that the service cannot send again. */
  removalWarning?: string
  /** What must be done after connecting, before the account is of any use. */
  nextStep?: { label: string; path: string }
  /** Its tokens may be read-only, or for staging. */
  hasTokenKinds?: true
  /** How a surface reads in the middle of a sentence, where its topic would not do. */
  surfaceNames?: Partial<Record<Topic, string>>

  /** Its views, in sidebar order. */
  features: Feature[]
  overview?: (() => Promise<{ subject: Subject }>)[]
  /** The polls whose age the ledger shows as its own. */
  ledgerTopics?: Topic[]
  /** For a service that calls Placard: why to switch the listener on, and a note for once it is. */
  webhooks?: { reason: string; note?: string }
  /** What restoring a backup costs those who use it. */
  restoreWarning?: string
  /** The parts that the operator can play in the sandbox. */
  sandboxRoles?: Role[]
}

/** The usual reason to switch the webhook listener on. */
export const SOONER_THAN_POLLING =
  'Services can tell Placard of a change at once. Without this, polling finds it a little later.'
