import { join } from 'node:path'
import { findElectronIn } from '../bin/find-electron.js'
import { ROOT } from './run.js'

export { hasDisplay } from '../bin/find-electron.js'

export const findElectron = () => findElectronIn(join(ROOT, 'node_modules', 'electron'))
