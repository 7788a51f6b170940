import { existsSync, readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import {
  BACKUP_EXTENSION,
  DAILY_COPIES,
  type LocalCopy,
  MONTHLY_COPIES,
} from '../../shared/contract/backup.ts'
import { PlacardError } from '../../shared/errors.ts'
import { DAY } from '../../shared/time.ts'

const COPY_NAME = /^auto-(\d{4}-\d\d-\d\d)T(\d\d)(\d\d)(\d\d)Z\.placard-backup$/

export const copiesFolder = (profileDir: string) => join(profileDir, 'backups')

/** A moment in UTC, as every file system can hold it in a name. */
export const stamp = (now: number) => new Date(now).toISOString().replace(/:|\.\d+/g, '')

export const copyName = (now: number) => `auto-${stamp(now)}${BACKUP_EXTENSION}`

/** Newest first. A file that the operator put in the folder is not one, so is never rotated. */
export function listCopies(profileDir: string): LocalCopy[] {
  const folder = copiesFolder(profileDir)
  const names = existsSync(folder) && statSync(folder).isDirectory() ? readdirSync(folder) : []
  return names
    .filter((name) => COPY_NAME.test(name))
    .toSorted()
    .toReversed()
    .map((name) => ({
      name,
      createdAt: name.replace(COPY_NAME, '$1T$2:$3:$4Z'),
      bytes: statSync(join(folder, name), { throwIfNoEntry: false })?.size ?? 0,
    }))
}

export function pathOfCopy(profileDir: string, name: string): string {
  if (listCopies(profileDir).some((copy) => copy.name === name)) {
    return join(copiesFolder(profileDir), name)
  }
  throw new PlacardError('not_found', 'There is no such local copy. It may have been rotated out.')
}

/** Either way in time, so that a clock that was once wrong does not stop the copies. */
export function isCopyDue(copies: LocalCopy[], now: number): boolean {
  return copies.every(({ createdAt }) => Math.abs(now - Date.parse(createdAt)) >= DAY)
}

/** Of copies listed newest first, all but the latest few and the first of each recent month. */
export function surplus(copies: LocalCopy[]): LocalCopy[] {
  const firstOfMonth = new Map(copies.map((copy) => [copy.createdAt.slice(0, 7), copy]))
  const monthly = [...firstOfMonth.values()].slice(0, MONTHLY_COPIES)
  return copies.slice(DAILY_COPIES).filter((copy) => !monthly.includes(copy))
}
