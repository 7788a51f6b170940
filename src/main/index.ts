import { buildPaths } from './hosts/build-paths.ts'
import { launch } from './hosts/electron/launch.ts'

// Not awaited: Electron becomes ready only once this module has finished loading.
void launch(buildPaths(import.meta.dirname))
