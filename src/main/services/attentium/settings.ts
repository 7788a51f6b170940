import { requireAddress } from '../../../shared/address.ts'
import type { Handlers } from '../../../shared/contract/define.ts'
import type { AttentiumSettings, humanCheckMethods } from '../../../shared/contract/human-checks.ts'
import { invalidField } from '../../../shared/errors.ts'
import { DECLARED_ESCROW_PROGRAM } from './assumptions.ts'
import type { Parts } from './parts.ts'

interface Row {
  builder_code: string | null
  allow_treasury: number
  escrow_program: string | null
}

export type Settings = ReturnType<typeof createSettings>

export function createSettings({ db, accounts, vault, changes }: Parts) {
  function get(accountId: string): AttentiumSettings {
    const { id } = accounts.get(accountId, 'attentium')
    const row = db.get<Row>('SELECT * FROM attentium_settings WHERE account_id = ?', id)
    return {
      builderCode: row?.builder_code ?? null,
      allowTreasury: row?.allow_treasury === 1,
      escrowProgram: row?.escrow_program ?? DECLARED_ESCROW_PROGRAM,
      defaultEscrowProgram: DECLARED_ESCROW_PROGRAM,
    }
  }

  const configure: Handlers<typeof humanCheckMethods>['humanChecks.configure'] = async (input) => {
    const { accountId, builderCode, allowTreasury, escrowProgram, passphrase } = input
    if (escrowProgram !== undefined) requireAddress('solana', escrowProgram, 'escrowProgram')
    const before = get(accountId)
    const opensTreasury = allowTreasury === true && !before.allowTreasury
    const movesProgram = escrowProgram !== undefined && escrowProgram !== before.escrowProgram
    if (opensTreasury || movesProgram) {
      const change = opensTreasury ? 'allow treasury payments' : 'change the escrow program'
      if (!passphrase) throw invalidField('passphrase', `Enter your passphrase to ${change}.`)
      await vault.verifyPassphrase(passphrase)
    }

    const now = get(accountId)
    const program = escrowProgram ?? now.escrowProgram
    db.durably(() =>
      db.run(
        'REPLACE INTO attentium_settings VALUES (?, ?, ?, ?)',
        accountId,
        builderCode === undefined ? now.builderCode : builderCode,
        Number(allowTreasury ?? now.allowTreasury),
        program === DECLARED_ESCROW_PROGRAM ? null : program,
      ),
    )
    changes.announce('humanChecks')
    return get(accountId)
  }

  return { get, configure }
}
