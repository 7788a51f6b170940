import { alertKind } from './alert-kind.ts'
import { merge } from './merge.ts'
import { services } from './services/list.ts'

const ownKinds = {
  payment_attention: alertKind('Payment needs attention', 'problem', 'payments need attention', {
    needs: 'wallets',
  }),
  low_gas: alertKind('Low gas', 'warning', 'wallets are low on gas', { needs: 'wallets' }),
  token_refused: alertKind('Token refused', 'problem', 'tokens were refused'),
  accounts_merged: alertKind('Accounts merged', 'info', 'accounts were merged', {
    path: '/accounts',
  }),
  signatures_refused: alertKind('Signatures refused', 'problem', 'senders are being refused'),
  service_unreachable: alertKind('Service unreachable', 'warning', 'services cannot be reached'),
  backup_failed: alertKind('Backup failed', 'problem', 'backups failed'),
}

export const alertKinds = merge('alert kind', ...services.map((each) => each.alertKinds), ownKinds)

export type AlertKind = keyof typeof alertKinds
