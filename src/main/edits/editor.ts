import type { Ref } from '../../shared/contract/common.ts'
import { hasCode, isSetback, PlacardError } from '../../shared/errors.ts'
import { SECOND } from '../../shared/time.ts'
import { requireWritable } from '../accounts/writable.ts'
import type { Parts } from '../parts.ts'
import type { Mirror } from '../sync/mirror.ts'
import { type Batch, createBatch, type Lookup } from './batch.ts'
import { confirmWrite, type Verdict } from './confirm.ts'
import type { ComparedField, Edited, EditOptions, EditRecorder, FieldResult } from './edit.ts'
import type { ReadOptions, Reply, Sought } from './entity.ts'
import {
  type Asked,
  askedIn,
  describeContradictions,
  narrowed,
  requireAgreement,
  overlaid,
} from './fields.ts'
import type { Observer, ObserverParts } from './observer.ts'

/** How long a change that stops spending waits to learn whether it is needed. */
const ESSENTIAL_READ_MS = 2 * SECOND

type Ended = void | (() => void)

/**
 * It runs before anything is read or sent. If it throws, the edit is not made. A function that it
 * returns is called when the edit has ended, in success or failure.
 */
export type EditHook<Change> = (edit: {
  target: Ref
  after: Change
  by: NonNullable<EditOptions['by']>
}) => Ended | Promise<Ended>

/** One kind of row that a service holds: what is cached of it, and the only way to change it. */
export interface Editor<Doc extends { id: string }, Change extends object>
  extends Pick<Mirror<Doc>, 'find' | 'get' | 'onChange'>, Pick<Observer<Doc, Change>, 'onSettled'> {
  /**
   * Sets the given fields: an undefined one is left alone, and null is a value. It reads the row,
   * sends what is not already so, and throws `contradicted` if the service then shows otherwise.
   */
  edit: (target: Ref, after: Change, options?: EditOptions) => Promise<Edited<Doc>>
  /** For many edits in one account, which then share their reads. */
  batch: (
    accountId: string,
    sought: Sought<Change>[],
    options: Pick<ReadOptions, 'lane'>,
  ) => Batch<Doc, Change>
  /** Reads one row from the service, and stores it if the disk allows. */
  refresh: (target: Ref, options?: ReadOptions) => Promise<Doc>
  /** What was sent for a row that the service has not shown. */
  unconfirmed: (target: Ref) => Change | undefined
  /** How a change that ended unconfirmed stands now, by what is stored. It throws as `edit` does. */
  check: (target: Ref, change: Change) => FieldResult['outcome']
  /** The fields that a change sets, each with its value, and the means to judge and describe it. */
  fieldsOf: (accountId: string, change: Change) => Asked<Doc>[]
  /** By what is stored. Where the service has not shown a value, the one last sent stands for it. */
  compare: (target: Ref, change: Change) => ComparedField[]
  beforeEdit: (hook: EditHook<Change>) => void
  recordWith: (recorder: EditRecorder<Change>) => void
}

export interface Sending<Doc, Change> extends EditOptions {
  target: Ref
  change: Change
  /** The row as it was read for this edit. It throws the reason if that read failed. */
  current: () => Partial<Doc>
  /** Whether it must be sent even if nothing can be stored. */
  isEssential: boolean
}

export interface Writer<Doc, Change> {
  send: (sending: Sending<Doc, Change>) => Promise<Reply<Doc>>
  /** True for a change that stops spending, which a full disk must not hold up. */
  isEssential?: (change: Change) => boolean
}

export function createEditor<Doc extends { id: string }, Change extends object>(
  parts: ObserverParts & Pick<Parts, 'accounts'>,
  observer: Observer<Doc, Change>,
  writer: Writer<Doc, Change>,
): Editor<Doc, Change> {
  const { entity, intentions } = observer
  const { mirror, service, noun } = entity
  const hooks: EditHook<Change>[] = []
  let recorder: EditRecorder<Change> | undefined
  const sending = new Set<Ref>()
  const isBeingSent = ({ accountId, id }: Ref) =>
    [...sending].some((each) => each.accountId === accountId && each.id === id)

  /** A single edit reads its own row, before and after. */
  function alone({ accountId, id }: Ref, asked: Change, options: EditOptions): Lookup<Doc> {
    const reading = { lane: options.lane, signal: options.withdraw }
    async function before() {
      if (options.hasJustRead) return undefined
      const read = observer.read(accountId, [{ id }], reading).then(({ current }) => current(id))
      if (!writer.isEssential?.(asked)) return read
      const { promise: late, resolve } = Promise.withResolvers<undefined>()
      const cancelTimer = parts.clock.after(ESSENTIAL_READ_MS, () => resolve(undefined))
      return Promise.race([read, late]).finally(cancelTimer)
    }
    return { before, readBack: () => entity.read(accountId, [{ id, asked }], reading) }
  }

  async function send(request: Sending<Doc, Change>, key: string | undefined, lookup: Lookup<Doc>) {
    const { target, change } = request
    const { readBack } = lookup
    const sent = { ...target }
    sending.add(sent)
    try {
      const reply = await writer.send(request)
      observer.noteWrite(target)
      const verdict = await confirmWrite(parts, observer, { target, change, reply, key, readBack })
      return { ...verdict, mayBeReplay: reply.mayBeReplay }
    } catch (error) {
      if (hasCode(error, 'outcome_unknown')) markUnconfirmed(target, change, key ?? null)
      throw error
    } finally {
      observer.noteWrite(target)
      sending.delete(sent)
    }
  }

  function markUnconfirmed(target: Ref, change: Change, key: string | null) {
    try {
      for (const field of askedIn(entity.fields, target.accountId, change))
        intentions.add(target, field, { key, dueAt: 0 })
    } catch (error) {
      if (!hasCode(error, 'disk_error')) throw error
    }
  }

  async function change(target: Ref, after: Change, options: EditOptions, lookup: Lookup<Doc>) {
    // A failed read must not stop the edit, least of all a pause.
    let failure: PlacardError | undefined
    const fresh = await lookup.before().catch((error: unknown) => {
      if (!isSetback(error)) throw error
      failure = error
      return undefined
    })
    const before = overlaid(mirror.get(target), fresh)
    const asked = askedIn(entity.fields, target.accountId, after)
    // An edit on its way may land after that read.
    const needed = isBeingSent(target) ? asked : asked.filter((each) => !each.isAlreadySo(fresh))
    const resultOf = (field: Asked<Doc>, verdict?: Verdict<Doc>): FieldResult => ({
      field: field.name,
      before: field.shownIn(before),
      after: field.value,
      outcome: verdict?.outcomes.get(field.name) === 'unconfirmed' ? 'unconfirmed' : 'confirmed',
    })
    if (needed.length === 0)
      return { doc: before, sent: false, fields: asked.map((each) => resultOf(each)), warnings: [] }

    // A service refuses a key that comes again with another body.
    const suffix =
      needed.length < asked.length ? `.${needed.map(({ name }) => name).join('.')}` : ''
    const request: Sending<Doc, Change> = {
      ...options,
      key: options.key && options.key + suffix,
      target,
      change: narrowed(after, needed),
      isEssential: writer.isEssential?.(after) ?? false,
      current() {
        if (failure) throw failure
        return fresh ?? before
      },
    }
    const verdict = await sendRecorded(request, options.key, lookup)
    const fields = asked.map((each) => resultOf(each, verdict))
    return { doc: verdict.doc ?? before, sent: true, fields, warnings: verdict.warnings }
  }

  /** A job's step and a guard each keep their own history. Every other edit is recorded here. */
  async function sendRecorded(
    request: Sending<Doc, Change>,
    ownKey: string | undefined,
    lookup: Lookup<Doc>,
  ) {
    const { target, change: after, by } = request
    const record =
      ownKey || by === 'guard' ? undefined : recorder?.({ target, after, batch: lookup.batch })
    const key = ownKey ?? record?.key
    try {
      let verdict = await send(request, key, lookup)
      const isContradicted = Object.keys(verdict.contradictions).length > 0
      // A replay changes nothing. Its key is spent now, so this goes out under a new one.
      if (isContradicted && verdict.mayBeReplay && !ownKey)
        verdict = await send(request, key, lookup)
      requireAgreement(verdict.contradictions)
      const isOpen = [...verdict.outcomes.values()].includes('unconfirmed')
      record?.answered(isOpen ? 'unconfirmed' : 'confirmed', verdict.warnings)
      return verdict
    } catch (error) {
      record?.failed(error)
      throw error
    }
  }

  async function edit(ref: Ref, after: Change, options: EditOptions = {}, lookup?: Lookup<Doc>) {
    const target = { accountId: ref.accountId, id: ref.id }
    requireWritable(parts.accounts.get(target.accountId))
    mirror.get(target)
    const endings: Ended[] = []
    try {
      for (const hook of hooks) {
        try {
          endings.push(await hook({ target, after, by: options.by ?? 'person' }))
        } catch (error) {
          if (!hasCode(error, 'disk_error') || !writer.isEssential?.(after)) throw error
        }
      }
      return await change(target, after, options, lookup ?? alone(target, after, options))
    } finally {
      for (const ended of endings) ended?.()
    }
  }

  function check(target: Ref, sent: Change) {
    const row = mirror.find(target)
    const open = new Set(Object.keys(observer.unconfirmed(target).unconfirmed ?? {}))
    const { contradicted = [], unconfirmed } = Object.groupBy(
      askedIn(entity.fields, target.accountId, sent),
      (field) => (open.has(field.name) ? 'unconfirmed' : field.judge(row)),
    )
    requireAgreement(describeContradictions(service, contradicted, row ?? {}))
    return unconfirmed ? 'unconfirmed' : 'confirmed'
  }

  const fieldsOf = (accountId: string, values: Change) => askedIn(entity.fields, accountId, values)

  function compare(target: Ref, values: Change): ComparedField[] {
    const row = mirror.find(target)
    const sent = new Map<string, unknown>(
      Object.entries(observer.unconfirmed(target).unconfirmed ?? {}),
    )
    return fieldsOf(target.accountId, values).map(({ name, equals, judge, restoring }) => {
      if (sent.has(name)) return { name, current: sent.get(name), isSo: equals(sent.get(name)) }
      const outcome = judge(row)
      const isSo = outcome === 'unconfirmed' ? undefined : outcome === 'confirmed'
      return { name, current: restoring(row), isSo }
    })
  }

  return {
    find: mirror.find,
    get: mirror.get,
    onChange: mirror.onChange,
    onSettled: observer.onSettled,
    edit: (target, after, options) => edit(target, after, options),
    batch: (accountId, sought, options) =>
      createBatch(observer, edit, { accountId, sought, ...options }),
    async refresh({ accountId, id }, options = {}) {
      const reading = await observer.read(accountId, [{ id }], options)
      if (!reading.rows.has(id))
        throw new PlacardError('not_found', `${service} does not show the ${noun} ${id}.`)
      const row = reading.current(id)
      return (row && observer.merged(accountId, row)) ?? mirror.get({ accountId, id })
    },
    unconfirmed: (target) => observer.unconfirmed(target).unconfirmed,
    check,
    fieldsOf,
    compare,
    recordWith: (given) => void (recorder = given),
    beforeEdit: (hook) => void hooks.push(hook),
  }
}
