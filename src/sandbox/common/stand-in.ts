import type { IncomingMessage } from 'node:http'
import type { Duplex } from 'node:stream'
import type { HttpBindings } from '@hono/node-server'
import type { Hono } from 'hono'
import type { z } from 'zod'
import type { Dialect } from './dialect.ts'
import type { RateLimits } from './rate-limits.ts'
import { validate } from './refusal.ts'

export interface Env {
  Bindings: HttpBindings
}

export type Actions = Record<string, (input: unknown) => unknown>

/** One imitated service. The harbour gives it a port, faults, latency and a request log. */
export interface StandIn {
  name: string
  fetch: Hono<Env>['fetch']
  errorBody: (message: string) => unknown
  /** For a JSON-RPC service: the methods that a request calls. */
  rpcMethods?: (request: Request) => Promise<string[]>
  /** Takes WebSocket connections, on the port after its own, where web3.js looks for them. */
  upgrade?: (incoming: IncomingMessage, socket: Duplex, head: Buffer) => Promise<void>
  /** Its part of the control API, by action name. */
  actions: Actions
  /** For a chain: its share of the `fund` action. */
  funding?: { networks: readonly string[]; fund: Actions[string] }
  /** Its books, for assertions. */
  state: () => unknown
  limits?: RateLimits
  /** How it settles what its vendor's page leaves open. */
  dialect?: Dialect
  /** One step of unprompted life. Never called in a still sandbox. */
  live?: () => void
  close?: () => Promise<void>
}

export function action<T>(schema: z.ZodType<T>, run: (input: T) => unknown) {
  return (input: unknown) => run(validate(schema, input))
}
