import {
  fieldsOf,
  methodSchemas,
  type Schema,
  summariseMethods,
} from '../src/main/hosts/node/reference.ts'

const INTRODUCTION = `# Methods

Every method that a script can [call](scripting.md). \`npm run methods\` writes this page from the contract in
\`src/shared/contract\`, so edit that instead.

A query reads only what is on this computer. A command changes something or talks to a service. \`?\` marks an optional
field, and \`= value\` its default. \`Money\` is \`{"amount": "2841.06", "currency": "GBP"}\`. Results are shown in outline:
\`placard methods NAME\` prints the whole of both schemas.`

const MAX_CHOICES = 12

function typeOf(schema: Schema | boolean | undefined, inner: (schema: Schema) => string): string {
  if (typeof schema !== 'object') return 'any'
  const options = schema.anyOf ?? schema.oneOf
  if (options) return [...new Set(options.map((each) => typeOf(each, inner)))].join(' | ')
  const choices = schema.enum ?? (schema.const === undefined ? [] : [schema.const])
  if (choices.length > 0 && choices.length <= MAX_CHOICES) {
    return choices.map((each) => JSON.stringify(each)).join(' | ')
  }
  if (schema.type === 'array') {
    const item = typeOf(Array.isArray(schema.items) ? undefined : schema.items, inner)
    return item.includes(' | ') && !item.startsWith('{') ? `(${item})[]` : `${item}[]`
  }
  if (!schema.properties) return schema.format ?? [schema.type ?? 'any'].flat().join(' | ')
  return Object.keys(schema.properties).join() === 'amount,currency' ? 'Money' : inner(schema)
}

function inFull(schema: Schema): string {
  const fields = fieldsOf(schema).map(({ name, required, schema: field }) => {
    const fallback = field.default === undefined ? '' : ` = ${JSON.stringify(field.default)}`
    return `${name}${required ? '' : '?'}: ${typeOf(field, inFull)}${fallback}`
  })
  return `{${fields.join(', ')}}`
}

function inOutline(schema: Schema): string {
  const fields = fieldsOf(schema).map(({ name, schema: field }) =>
    name === 'rows' ? `rows: ${typeOf(field, inOutline)}` : name,
  )
  return `{${fields.join(', ')}}`
}

export function methodsPage(): string {
  const all = summariseMethods().flatMap(({ name }) => methodSchemas(name) ?? [])
  const groups = Map.groupBy(all, ({ name }) => name.split('.')[0] ?? name)
  const contents = [...groups.keys()].map((group) => `[${group}](#${group.toLowerCase()})`)
  const sections = [...groups].flatMap(([group, members]) => [
    `## ${group}`,
    ...members.flatMap(({ name, kind, summary, input, result }) => [
      `### ${name}`,
      `${kind === 'query' ? 'Query' : 'Command'}. ${summary}`,
      `- Input: \`${typeOf(input, inFull)}\`\n- Result: \`${typeOf(result, inOutline)}\``,
    ]),
  ])
  return `${[INTRODUCTION, contents.join(' ·\n'), ...sections].join('\n\n')}\n`
}
