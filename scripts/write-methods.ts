// `npm run methods`
import { writeFileSync } from 'node:fs'
import { methodsPage } from './methods-page.ts'

writeFileSync(new URL('../docs/methods.md', import.meta.url), methodsPage())
