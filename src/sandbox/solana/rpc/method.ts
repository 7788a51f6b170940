import { PublicKey } from '@solana/web3.js'
import { z } from 'zod'
import type { Cluster } from '../cluster.ts'
import { INVALID_PARAMS, RpcError } from '../errors.ts'
import { addressText } from '../networks.ts'

export type Methods = Record<string, (cluster: Cluster, params: unknown[]) => unknown>

export const address = addressText.transform((text) => new PublicKey(text))

/** A method's last parameter, which may be left out or null. */
export const config = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.preprocess((given) => given ?? {}, z.object(shape))

/** Parameters past those named are ignored: they hold a commitment, and here all are alike. */
export function method<const Params extends [z.ZodType, ...z.ZodType[]]>(
  params: Params,
  run: (cluster: Cluster, input: z.output<z.ZodTuple<Params, null>>) => unknown,
): Methods[string] {
  const schema = z.tuple(params)
  return (cluster, given) => {
    const { data, error } = schema.safeParse(params.map((_, index) => given[index]))
    if (data) return run(cluster, data)
    throw new RpcError(INVALID_PARAMS, `Invalid params: ${error?.issues[0]?.message}`)
  }
}

export const inContext = ({ blocks }: Cluster, value: unknown) => ({
  context: { slot: blocks.slot() },
  value,
})
