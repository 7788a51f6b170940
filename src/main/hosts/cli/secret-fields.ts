const SECRET_NAME =
  /(phrase|password|secret|token|key|mnemonic)s?$|^(extraWord|answers|credentials)$/i
const SECRET_URL_NAME = /rpcUrls|webhook/i

/** Here `token` is the address of an ERC-20 or a mint. */
const TAKES_TOKEN_ADDRESS = new Set(['payments.quoteSend', 'payments.mostSendable'])

/** Providers put a key anywhere after the host. */
function mayHoldKey(text: string): boolean {
  const url = URL.parse(text)
  return url !== null && url.href !== `${url.origin}/`
}

/** The dotted paths in a method's input whose values must not be on a command line. */
export function secretFields(method: string, value: unknown, path: string[] = []): string[] {
  if (typeof value === 'object' && value !== null) {
    return Object.entries(value).flatMap(([key, each]) =>
      secretFields(method, each, [...path, key]),
    )
  }
  if (value === null || typeof value === 'boolean') return []
  const field = path.join('.')
  if (field === 'token' && TAKES_TOKEN_ADDRESS.has(method)) return []
  if (path.some((name) => SECRET_NAME.test(name))) return [field]
  const isUrl = SECRET_URL_NAME.test(`${method} ${field}`) && typeof value === 'string'
  return isUrl && mayHoldKey(value) ? [field] : []
}
