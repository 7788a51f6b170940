import type { VaultStatus } from '../../shared/contract/vault.ts'
import { PlacardError } from '../../shared/errors.ts'
import type { Announcer } from '../announcer.ts'
import { cancelled, type Clock } from '../clock.ts'
import type { Host } from '../host.ts'
import type { Log } from '../log/log.ts'
import { vaultFiles } from './files.ts'
import { type Contents, type Fault, serialise, type VaultDocument } from './format.ts'
import { createKeychainEntry } from './keychain-entry.ts'
import { authenticate, generate, isAuthentic, type Keys, unwrap } from './keys.ts'
import { type Damage, damageError, vaultLocked, vaultMissing, wrongPassphrase } from './problems.ts'
import { createQueue } from './queue.ts'

export interface VaultParts {
  host: Pick<Host, 'profileDir' | 'keychain'>
  clock: Clock
  log: Log
  changes: Announcer
  closing: AbortSignal
}

type State =
  | { name: 'absent' }
  | { name: 'damaged'; damage: Damage }
  | { name: 'locked'; document: VaultDocument }
  | { name: 'unlocked'; document: VaultDocument; serviceKey: Buffer }

export type Lock = Awaited<ReturnType<typeof openLock>>

/** The vault's state, and every way that it changes. */
export async function openLock({ host, clock, log, changes, closing }: VaultParts) {
  const files = vaultFiles(host.profileDir, log)
  const onChange = () => changes.announce('vault')
  const entry = createKeychainEntry({ keychain: host.keychain, clock, log, onChange })
  const listeners = new Set<() => void>()
  const queue = createQueue()
  let state: State = { name: 'absent' }
  /** A file that passes its checksum but failed its MAC. Reading it again must not clear it. */
  let forgery: string | undefined

  /** One at a time: writes must not cross, and each key derivation takes 128 MB. */
  function inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    return queue(() => (closing.aborted ? Promise.reject(cancelled()) : task()))
  }

  function become(next: State) {
    const opened = next.name === 'unlocked' && state.name !== 'unlocked'
    state = next
    changes.announce('vault', 'wallets')
    if (opened && !closing.aborted) for (const listener of listeners) listener()
  }

  async function markDamaged(fault: Fault): Promise<PlacardError> {
    const restorable = fault !== 'newer' && (await files.readCopy()).document !== undefined
    const damage = { fault, restorable }
    log.error('The vault cannot be opened', damage)
    become({ name: 'damaged', damage })
    return damageError(files.path, damage)
  }

  function markForged(document: VaultDocument): Promise<PlacardError> {
    forgery = serialise(document)
    return markDamaged('altered')
  }

  async function load() {
    const { document, fault = 'altered' } = await files.read()
    if (document && serialise(document) !== forgery) return become({ name: 'locked', document })
    const neverMade = fault === 'missing' && (await files.readCopy()).fault === 'missing'
    if (neverMade) become({ name: 'absent' })
    else await markDamaged(fault)
  }

  function readable() {
    if (state.name === 'absent') throw vaultMissing()
    if (state.name === 'damaged') throw damageError(files.path, state.damage)
    return state
  }

  function unlocked() {
    const current = readable()
    if (current.name === 'locked') throw vaultLocked()
    return current
  }

  async function accept(document: VaultDocument, serviceKey: Buffer) {
    if (state.name === 'unlocked') return
    await files.mendCopy(document)
    become({ name: 'unlocked', document, serviceKey })
  }

  async function openKeys(passphrase: string): Promise<Keys> {
    // The operator may have put a backup in place since the file was last read.
    if (state.name !== 'unlocked') await load()
    const { document } = readable()
    const keys = await unwrap(document, passphrase)
    if (keys === 'wrong_passphrase') throw wrongPassphrase()
    if (keys === 'altered') throw await markForged(document)
    await accept(document, keys.service)
    return keys
  }

  /** Lends the wallet key for one turn. The right passphrase also unlocks a locked vault. */
  function withWalletKey<Result>(
    passphrase: string,
    use: (walletKey: Buffer) => Result | Promise<Result>,
  ): Promise<Result> {
    return inTurn(async () => {
      const keys = await openKeys(passphrase)
      try {
        return await use(keys.wallet)
      } finally {
        keys.wallet.fill(0)
      }
    })
  }

  function remember() {
    const { document, serviceKey } = unlocked()
    return entry.store(document.contents, serviceKey)
  }

  async function create(passphrase: string) {
    if (state.name !== 'unlocked') await load()
    if (state.name !== 'absent') {
      readable()
      throw new PlacardError('vault_exists', 'This profile already has a vault. Unlock it instead.')
    }
    const { document, keys } = await generate(passphrase)
    keys.wallet.fill(0)
    await files.write(document, null)
    become({ name: 'unlocked', document, serviceKey: keys.service })
  }

  async function restore(passphrase: string) {
    if (state.name !== 'damaged') {
      throw new PlacardError(
        'conflict',
        'The vault is not damaged, so there is nothing to restore.',
      )
    }
    const { damage } = state
    const { document } = await files.readCopy()
    const keys = document && damage.fault !== 'newer' ? await unwrap(document, passphrase) : null
    if (keys === 'wrong_passphrase') throw wrongPassphrase()
    if (!document || !keys || keys === 'altered') {
      become({ name: 'damaged', damage: { ...damage, restorable: false } })
      throw damageError(files.path, { ...damage, restorable: false })
    }
    keys.wallet.fill(0)
    await files.write(document, null)
    become({ name: 'unlocked', document, serviceKey: keys.service })
  }

  async function resume(serviceKey: Buffer) {
    if (state.name !== 'locked') return
    if (isAuthentic(state.document, serviceKey)) await accept(state.document, serviceKey)
    else await markForged(state.document)
  }

  const contents = () => ('document' in state ? state.document.contents : null)

  await load()
  const found = contents()
  if (found) await entry.recall(found, (serviceKey) => inTurn(() => resume(serviceKey)))

  return {
    readable,
    unlocked,
    inTurn,
    withWalletKey,
    setAside: files.setAside,
    create: (passphrase: string) => inTurn(() => create(passphrase)).then(remember),
    unlock: (passphrase: string) => withWalletKey(passphrase, () => {}).then(remember),
    restore: (passphrase: string) => inTurn(() => restore(passphrase)).then(remember),
    /** Call it within a turn. */
    async save(change: Partial<Contents>, how: 'write' | 'supersede' = 'write') {
      const { document: previous, serviceKey } = unlocked()
      const document = authenticate({ ...previous.contents, ...change }, serviceKey)
      await files[how](document, previous)
      become({ name: 'unlocked', document, serviceKey })
    },
    onUnlock: (listener: () => void): (() => void) => {
      listeners.add(listener)
      return () => listeners.delete(listener)
    },
    status: (): VaultStatus => {
      const damage = state.name === 'damaged' ? state.damage : null
      return {
        state: state.name,
        keychain: state.name === 'unlocked' && entry.held(),
        problem: damage ? damageError(files.path, damage).message : entry.problem(),
        restorable: damage?.restorable ?? false,
      }
    },
  }
}
