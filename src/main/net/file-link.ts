import { z } from 'zod'

const KNOWN_NAME = /^((pdf|csv|file|download|signed|export)[._]?)?(url|link|href)$|^(pdf|file)$/i
const fields = z.record(z.string(), z.unknown()).catch({})

/** Where a row says that its file is. */
export interface FileLink {
  url: string | null
  /** Without a `url`: the fields that hold some other link, which Placard does not follow. */
  otherFields: string[]
}

/** Looks under `expected` first, and then under the usual names for a link to a file. */
export function fileLinkIn(row: unknown, expected: string): FileLink {
  const texts = Object.entries(fields.parse(row))
    .flatMap(([name, value]) => [
      { name, value },
      ...Object.entries(fields.parse(value)).map(([inner, each]) => ({
        name: `${name}.${inner}`,
        value: each,
      })),
    ])
    .flatMap(({ name, value }) => (typeof value === 'string' && value ? { name, value } : []))
  const links = texts.filter(({ value }) => /^https?:\/\//.test(value))
  const found =
    texts.find(({ name }) => name === expected) ?? links.find(({ name }) => KNOWN_NAME.test(name))
  if (found) return { url: found.value, otherFields: [] }
  return { url: null, otherFields: links.map(({ name }) => name.slice(0, 40)) }
}

/** The end of a sentence that says why a link was not followed. */
export const describeOtherLinks = ({ otherFields }: FileLink) =>
  `it has a link under “${otherFields.join('”, “')}”, which Placard does not know to be the file`
