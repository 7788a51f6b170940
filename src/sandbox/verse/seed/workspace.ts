import type { World } from '../request.ts'
import { emptyWorkspace, type Workspace } from '../workspace.ts'
import { seedCampaigns } from './campaigns.ts'
import { seedCreatives, seedPlaylists } from './content.ts'
import { seedFleet } from './fleet.ts'
import { seedPayouts } from './payouts.ts'

interface Size {
  name: string
  screens: number
  campaigns: number
  months: number
}

export function seedWorkspace(world: World, { name, screens, campaigns, months }: Size): Workspace {
  const workspace = emptyWorkspace(world.random.id('ws'), name)
  seedCreatives(world, workspace)
  seedPlaylists(world, workspace)
  seedFleet(world, workspace, screens)
  seedCampaigns(world, workspace, campaigns)
  seedPayouts(world, workspace, months)
  return workspace
}
