import { parse } from 'regexparam'
import { accounts } from '../features/accounts/feature.ts'
import { alerts } from '../features/alerts/feature.ts'
import { ingress } from '../features/ingress/feature.ts'
import { ledger } from '../features/ledger/feature.ts'
import { overview } from '../features/overview/feature.ts'
import { payments } from '../features/payments/feature.ts'
import { sandbox } from '../features/sandbox/feature.ts'
import { settings } from '../features/settings/feature.ts'
import { vault } from '../features/vault/feature.ts'
import { wallets } from '../features/wallets/feature.ts'
import { welcome } from '../features/welcome/feature.ts'
import { services } from '../services/list.ts'
import type { Feature } from './feature.ts'

/** In sidebar order within each group. */
export const features: Feature[] = [
  overview,
  alerts,
  welcome,
  ledger,
  payments,
  wallets,
  accounts,
  ...services.flatMap((service) => service.features),
  settings,
  ingress,
  sandbox,
  vault,
]

export const routes = features.flatMap((feature) => feature.routes)

export const routeAt = (path: string) =>
  routes.find((route) => parse(route.path).pattern.test(path))
