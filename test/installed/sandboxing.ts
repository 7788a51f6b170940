import { globSync, readdirSync, readFileSync } from 'node:fs'

function read(pid: number | string, file: string) {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8')
  } catch {
    return ''
  }
}

const statusOf = (pid: number | string, name: string) =>
  new RegExp(`^${name}:\\s+(.*)$`, 'm').exec(read(pid, 'status'))?.[1].split('\t') ?? []

function descendsFrom(pid: string, ancestor: number): boolean {
  const [parent] = statusOf(pid, 'PPid')
  return Number(parent) > 0 && (Number(parent) === ancestor || descendsFrom(parent, ancestor))
}

/** Only a renderer has this thread. Its command line may still be that of the zygote it came from. */
const isRenderer = (pid: string) =>
  globSync(`/proc/${pid}/task/*`).some(
    (task) => read(task.slice('/proc/'.length), 'comm') === 'Compositor\n',
  )

/**
 * What the kernel says of each renderer of a running app. Each is compared with the main process,
 * since a container may already have put both in a namespace and under a filter.
 */
export function renderersOf(main: number) {
  return readdirSync('/proc')
    .filter((pid) => descendsFrom(pid, main) && isRenderer(pid))
    .map((pid) => ({
      isRoot: statusOf(pid, 'Uid').includes('0'),
      hasOwnNamespace: statusOf(pid, 'NSpid').length > statusOf(main, 'NSpid').length,
      hasOwnCallFilter:
        Number(statusOf(pid, 'Seccomp_filters')) > Number(statusOf(main, 'Seccomp_filters')),
    }))
}
