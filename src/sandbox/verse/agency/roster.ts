import { cycle } from '../../common/random.ts'
import type { Grant } from '../access.ts'
import { createLife } from '../life.ts'
import type { World } from '../request.ts'
import { seedWorkspace } from '../seed/workspace.ts'
import { Table } from '../table.ts'
import { SCREEN_SURFACES, SURFACES } from '../tokens.ts'
import { emptyWorkspace, type Workspace } from '../workspace.ts'

export const AGENCY_NAME = 'Northlight Media'

export interface Client {
  id: string
  workspace: Workspace
  billingModel: string
  discount: number
  /** Pence paid into its wallet. */
  paidIn: number
}

const NAMES = [
  'Harbour Roasters',
  'Ironworks Gym',
  'Juniper Kitchen',
  'Moss & Fern',
  'Old Mill Cinema',
  'Tandem Cycles',
  'Saltmarsh Bakery',
  'Kestrel Books',
  'Copper Still',
  'Bluebell Dental',
]
const DISCOUNTS = [0.2, 0.12, 0.22, 0.08, 0.15]

export type Agency = ReturnType<typeof createAgency>

/** An agency and its clients. Each of their workspaces, now or later, is added to `everyone`. */
export function createAgency(world: World, size: number, everyone: Workspace[]) {
  const clients = new Table<Client>('client')
  const lives: (() => void)[] = []

  function enrol(workspace: Workspace): Workspace {
    everyone.push(workspace)
    lives.push(createLife(world, workspace))
    return workspace
  }

  /** Each gets another part of the same briefs, and none that would wait in the review queue. */
  function seeded(name: string, variant: number): Workspace {
    const workspace = seedWorkspace(world, { name, screens: 0, campaigns: 18, months: 0 })
    for (const [index, { id, standing }] of workspace.campaigns.all().entries()) {
      const isKept = (index + variant) % (2 + (variant % 3)) === 0
      if (!isKept || standing === 'pending_review' || standing === 'rejected') {
        workspace.campaigns.remove(id)
      }
    }
    return enrol(workspace)
  }

  const grant: Grant = {
    workspace: seeded(AGENCY_NAME, 11),
    surfaces: SURFACES.filter((surface) => !SCREEN_SURFACES.includes(surface)),
    clients,
  }
  for (let index = 0; index < size; index++) {
    const round = Math.floor(index / NAMES.length)
    const workspace = seeded(cycle(NAMES, index) + (round > 0 ? ` ${round + 1}` : ''), index)
    clients.add({
      id: workspace.id,
      workspace,
      billingModel: 'pass-through',
      discount: cycle(DISCOUNTS, index),
      paidIn: world.random.between(200, 300) * 10_000,
    })
  }

  return {
    grant,
    clients,
    lives,
    open(name: string, billingModel: string): Client {
      const workspace = enrol(emptyWorkspace(world.random.id('ws'), name))
      return clients.add({ id: workspace.id, workspace, billingModel, discount: 0, paidIn: 0 })
    },
  }
}
