import type { Readable, Writable } from 'node:stream'

/** What a command has of the process around it. */
export interface Terminal {
  stdin: Readable & { isTTY?: boolean }
  stdout: Writable
  stderr: Writable
  /** Starts listening for Ctrl+C and the like. */
  interruption: () => AbortSignal
}

/** Control characters drive a terminal, and direction marks reorder what it shows. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu

export const printable = (text: string) => text.replace(UNSAFE, ' ')

/** For text with line breaks of its own, such as CSV. */
export const printableLines = (text: string) =>
  text.replace(UNSAFE, (mark, at: number) =>
    mark === '\n' || text.startsWith('\r\n', at) ? mark : ' ',
  )

/** Loses nothing: `JSON.stringify` escapes only the first 32 controls, and this does the rest. */
export function printableJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, null, indent).replace(UNSAFE, (mark) =>
    mark === '\n' ? mark : `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

export function columns(rows: string[][]): string[] {
  const width = (at: number) => Math.max(...rows.map((row) => row[at]?.length ?? 0))
  const widths = rows[0]?.map((_cell, at) => width(at)) ?? []
  return rows.map((row) =>
    row
      .map((cell, at) => cell.padEnd(widths[at] ?? 0))
      .join('  ')
      .trimEnd(),
  )
}

export type Screen = ReturnType<typeof createScreen>

/** Results go to standard output, and everything else to standard error. */
export function createScreen({ stdout, stderr }: Terminal, json: boolean) {
  const write = (stream: Writable, lines: string[]) =>
    void stream.write(`${lines.map(printable).join('\n')}\n`)
  return {
    /** `lines` are what people get in place of indented JSON. */
    result(value: unknown, lines?: string[]) {
      if (lines && !json) write(stdout, lines)
      else stdout.write(`${printableJson(value, json ? undefined : 2)}\n`)
    },
    note: (...lines: string[]) => write(stderr, lines),
  }
}
