import type { Feature } from '../../app/feature.ts'
import { SandboxBar } from './SandboxBar.tsx'

export const sandbox: Feature = { routes: [], bar: SandboxBar }
