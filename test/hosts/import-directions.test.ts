import { spawnSync } from 'node:child_process'
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { ROOT, scratchFolder } from '../support/console.ts'

// Each pair is an importing file and what it imports: a file under src/, or a package.
const FORBIDDEN = [
  ['shared/money.ts', 'main/clock.ts'],
  ['shared/contract/app.ts', 'renderer/app/data.ts'],
  ['shared/time.ts', 'node:fs'],
  ['renderer/app/data.ts', 'main/core.ts'],
  ['renderer/app/data.ts', 'sandbox/server.ts'],
  ['renderer/app/data.ts', 'node:fs'],
  ['renderer/app/data.ts', 'electron'],
  ['preload/index.ts', 'main/host.ts'],
  ['preload/index.ts', 'node:fs'],
  ['sandbox/verse/screens.ts', 'main/services/verse/wire.ts'],
  ['main/core.ts', 'electron'],
  ['main/core.ts', 'main/hosts/profiles.ts'],
  ['main/core.ts', 'sandbox/server.ts'],
  ['main/cli.ts', 'main/hosts/electron/launch.ts'],
  ['main/index.ts', 'main/services/verse/service.ts'],
  ['main/parts.ts', 'main/core.ts'],
  ['main/hosts/node/serve.ts', 'electron-store'],
  ['main/hosts/node/serve.ts', 'main/hosts/electron/tray.ts'],
  ['main/hosts/profiles.ts', 'sandbox/server.ts'],
  ['main/hosts/electron/tray.ts', 'main/services/verse/service.ts'],
  ['main/hosts/electron/tray.ts', 'renderer/app/data.ts'],
  ['main/services/verse/service.ts', 'main/services/blocklottos/service.ts'],
  ['main/services/ore/sync/rounds.ts', 'main/services/verse/client.ts'],
  ['main/services/ore/service.ts', 'main/services/sixth/client.ts'],
  ['main/services/sixth/a/b/deep.ts', 'main/services/ore/client.ts'],
  ['main/services/ore/service.ts', 'main/services/list.ts'],
  ['main/services/verse/service.ts', 'main/core.ts'],
  ['main/services/verse/service.ts', 'electron'],
  ['main/payments/evm/sign.ts', 'main/services/blocklottos/service.ts'],
  ['main/vault/vault.ts', 'main/hosts/keychain.ts'],
  ['main/vault/vault.ts', 'electron/main'],
]

const ALLOWED = [
  ['renderer/app/data.ts', 'shared/contract/sandbox.ts'],
  ['renderer/features/welcome/Welcome.ts', 'renderer/features/sandbox/Enter.ts'],
  ['preload/index.ts', 'electron'],
  ['sandbox/verse/screens.ts', 'shared/time.ts'],
  ['main/index.ts', 'main/hosts/electron/launch.ts'],
  ['main/hosts/electron/tray.ts', 'electron'],
  ['main/hosts/node/serve.ts', 'main/hosts/sandbox/process.ts'],
  ['main/hosts/profiles.ts', 'main/core.ts'],
  ['main/core.ts', 'main/services/list.ts'],
  ['main/services/list.ts', 'main/services/sixth/service.ts'],
  ['main/services/sixth/a/b/deep.ts', 'main/services/sixth/client.ts'],
  ['main/services/verse/screens/sync.ts', 'main/services/verse/client.ts'],
  ['main/services/blocklottos/service.ts', 'main/payments/purchase.ts'],
]

const project = scratchFolder()
const linesOf = new Map<string, string[]>()
let flagged: string[]

beforeAll(() => {
  for (const [from, to] of [...FORBIDDEN, ...ALLOWED]) {
    linesOf.set(from, [...(linesOf.get(from) ?? []), to])
  }
  for (const [from, targets] of linesOf) {
    const lines = targets.map((to, index) => {
      const relative = posix.relative(posix.dirname(from), to).replace(/^(?!\.)/, './')
      return `import { a as a${index} } from '${to.endsWith('.ts') ? relative : to}'`
    })
    mkdirSync(dirname(join(project, 'src', from)), { recursive: true })
    writeFileSync(join(project, 'src', from), lines.join('\n'))
  }
  copyFileSync(join(ROOT, '.oxlintrc.json'), join(project, '.oxlintrc.json'))

  const oxlint = join(ROOT, 'node_modules', 'oxlint', 'bin', 'oxlint')
  const { stdout } = spawnSync(process.execPath, [oxlint, '--format', 'unix'], { cwd: project })
  flagged = [...String(stdout).matchAll(/^src\/(.+?):(\d+):.*no-restricted-imports/gm)].map(
    ([, from, line]) => `${from} ${linesOf.get(from)![Number(line) - 1]}`,
  )
})
afterAll(() => rmSync(project, { recursive: true }))

test.for(FORBIDDEN)('the linter stops %s importing %s', ([from, to]) => {
  expect(flagged).toContain(`${from} ${to}`)
})

test.for(ALLOWED)('the linter lets %s import %s', ([from, to]) => {
  expect(flagged).not.toContain(`${from} ${to}`)
})
