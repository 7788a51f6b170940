import type { HonoRequest } from 'hono'
import { z } from 'zod'
import type { Clock } from '../common/clock.ts'
import type { Random } from '../common/random.ts'
import { parseJson, Refusal, validate } from '../common/refusal.ts'
import type { Env } from '../common/stand-in.ts'
import type { VerseChoices } from './dialect/traits.ts'
import type { Workspace } from './workspace.ts'

export interface VerseEnv extends Env {
  Variables: { workspace: Workspace; dialect: VerseChoices }
}

/** What every surface is built from. */
export interface World {
  clock: Clock
  random: Random
}

export const name = z.string().trim().min(1).max(200)

export async function readBody<T>(request: HonoRequest, schema: z.ZodType<T>): Promise<T> {
  return validate(schema, parseJson(await request.text()), 422)
}

export const invalid = (field: string, problem: string) =>
  new Refusal(422, 'invalid_request', `${field}: ${problem}.`)
