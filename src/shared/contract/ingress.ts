import { z } from 'zod'
import { bareUrl, id, instant, listInput, page, ref, warned } from './common.ts'
import { command, nothing, query } from './define.ts'

const PORT_PROBLEM = 'Enter a port from 1 to 65535.'

const ingressSettings = z.object({
  enabled: z.boolean(),
  /** The address to listen on. */
  host: z.union([z.ipv4(), z.ipv6()], 'Enter an IP address of this computer, like 127.0.0.1.'),
  port: z.int(PORT_PROBLEM).min(1, PORT_PROBLEM).max(65_535, PORT_PROBLEM),
  /** Where services reach the listener, through a tunnel or a proxy. */
  publicUrl: bareUrl.nullable(),
})
export type IngressSettings = z.infer<typeof ingressSettings>

const ingressStatus = ingressSettings.extend({
  state: z.enum(['off', 'listening', 'failed']),
  /** The listener's base URL, while it listens. */
  url: z.string().nullable(),
  problem: z.string().nullable(),
  /** True where the host listens whatever `enabled` says. */
  alwaysOn: z.boolean(),
})
export type IngressStatus = z.infer<typeof ingressStatus>

/** `held` arrived while the vault was locked, and is verified at the next unlock. */
export const deliveryOutcome = z.enum(['accepted', 'held', 'refused'])

const delivery = z.object({
  id: z.int(),
  at: instant,
  source: z.string(),
  accountId: id.nullable(),
  outcome: deliveryOutcome,
  event: z.string().nullable(),
  /** What the sender calls this delivery. */
  reference: z.string().nullable(),
  reason: z.string().nullable(),
  /** How often it arrived. Like refusals within a minute share a row. */
  times: z.int(),
})
export type Delivery = z.infer<typeof delivery>

export const ingressMethods = {
  'ingress.status': query({
    summary: 'The webhook listener’s settings, and whether it is listening.',
    reads: ['ingress'],
    input: nothing,
    output: ingressStatus,
  }),
  'ingress.configure': command({
    summary: 'Change the given settings of the webhook listener.',
    input: ingressSettings.partial(),
    output: ingressStatus,
  }),
  'deliveries.list': query({
    summary: 'Recent webhook deliveries, newest first, with why any was refused.',
    reads: ['deliveries'],
    input: listInput.extend({ outcome: deliveryOutcome.optional() }),
    output: page(delivery),
  }),
}

/** What VERSE's events are about: the part of an event's name before the dot. */
export const webhookSubject = z.enum([
  'campaign',
  'creative',
  'screen',
  'scan',
  'payout',
  'invoice',
  'audit',
])
export type WebhookSubject = z.infer<typeof webhookSubject>

const webhook = ref.extend({
  /** Null where only a secret was pasted. */
  url: z.string().nullable(),
  events: z.array(z.string()),
  addedAt: instant,
})
export type Webhook = z.infer<typeof webhook>

export const webhookMethods = {
  'webhooks.list': query({
    summary: 'The VERSE endpoints whose signing secrets Placard holds.',
    reads: ['ingress'],
    input: z.object({ accountId: id.optional() }),
    output: z.object({ rows: z.array(webhook) }),
  }),
  'webhooks.register': command({
    summary: 'Register the listener’s public URL with VERSE, and store the signing secret.',
    input: z.object({
      accountId: id,
      subjects: z
        .array(webhookSubject)
        .min(1, 'Choose at least one kind of event.')
        .default(webhookSubject.options),
    }),
    output: webhook.extend(warned.shape),
  }),
  'webhooks.addSecret': command({
    summary: 'Store the signing secret of a VERSE endpoint that was registered elsewhere.',
    input: z.object({
      accountId: id,
      secret: z
        .string()
        .trim()
        .min(8, 'Paste the whole secret. It starts with whsec_.')
        .max(1024, 'That is too long to be a secret.')
        .regex(/^[\x21-\x7e]*$/, 'A secret has no spaces or accents. Copy it again.'),
    }),
    output: webhook,
  }),
  'webhooks.forget': command({
    summary: 'Delete an endpoint’s secret. VERSE is not told: it has no route for that.',
    input: ref,
    output: nothing,
  }),
}
