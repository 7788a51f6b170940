import type { Feature } from '../../app/feature.ts'
import { VaultBar } from './VaultBar.tsx'

export const vault: Feature = { routes: [], bar: VaultBar }
