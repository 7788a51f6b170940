import { base58 } from '@scure/base'
import {
  type Derivations,
  type Program,
  type ProgramCall,
  RENT_SYSVAR,
  SYSTEM_PROGRAM,
  TOKEN_PROGRAM,
} from '../../payments/solana/program.ts'
import { DECLARED_ESCROW_PROGRAM } from './assumptions.ts'

const ESCROW = { bytes: 57, balanceAt: 40 }
const BUILDER = { bytes: 89, walletAt: 40, balanceAt: 72, codeBytes: 32 }

export const escrowOf = ({ derive, wallet }: Derivations) => derive('escrow', { address: wallet })

export function builderOf({ derive }: Derivations, code: string): string {
  const padded = Buffer.alloc(BUILDER.codeBytes)
  padded.write(code)
  return derive('builder', padded)
}

function balanceIn({ bytes, balanceAt }: typeof ESCROW) {
  return (data: Buffer | undefined) =>
    data && data.length >= bytes ? data.readBigUInt64LE(balanceAt) : 0n
}
export const escrowBalance = balanceIn(ESCROW)
export const builderBalance = balanceIn(BUILDER)
export const builderWallet = (data: Buffer) =>
  base58.encode(data.subarray(BUILDER.walletAt, BUILDER.balanceAt))

function accountsOf(derivations: Derivations) {
  const { wallet, derive, usdcAccountOf } = derivations
  const escrow = escrowOf(derivations)
  const feeState = derive('fee_vault_state')
  return {
    agent: { role: 'depositor', address: wallet, signer: true, writable: true },
    agentUsdc: { role: 'wallet’s token account', address: usdcAccountOf(wallet), writable: true },
    escrow: { role: 'escrow', address: escrow, writable: true },
    escrowUsdc: { role: 'escrow’s token account', address: usdcAccountOf(escrow), writable: true },
    feeState: { role: 'fee vault state', address: feeState },
    feeVault: { role: 'fee vault', address: derive('fee_vault', { address: feeState }) },
    token: { role: 'Token program', address: TOKEN_PROGRAM },
  }
}

export const deposit: ProgramCall = {
  name: 'the escrow deposit',
  discriminator: 'e2709eb0b2769980',
  direction: 'out',
  carriesAmount: true,
  layout(derivations) {
    const { agent, agentUsdc, escrow, escrowUsdc, feeState, feeVault, token } =
      accountsOf(derivations)
    return {
      accounts: [
        agent,
        agentUsdc,
        { ...escrow, createdWithBytes: ESCROW.bytes },
        { ...feeState, anyRights: true },
        { ...feeVault, anyRights: true },
        escrowUsdc,
        token,
        { role: 'System program', address: SYSTEM_PROGRAM },
        { role: 'rent account', address: RENT_SYSVAR },
      ],
      counterparty: escrow.address,
      counterpartyAccount: escrowUsdc.address,
    }
  },
}

export const withdrawal: ProgramCall = {
  name: 'the escrow withdrawal',
  discriminator: '5154e280f52f6068',
  direction: 'in',
  carriesAmount: true,
  layout(derivations) {
    const { agent, agentUsdc, escrow, escrowUsdc, token } = accountsOf(derivations)
    return {
      accounts: [agent, agentUsdc, escrow, escrowUsdc, token],
      counterparty: escrow.address,
      counterpartyAccount: escrowUsdc.address,
    }
  },
}

export const claim: ProgramCall = {
  name: 'the builder claim',
  discriminator: '6d1550143d0d19a8',
  direction: 'in',
  carriesAmount: false,
  givenAt: 1,
  layout(derivations, builder) {
    const { agent, agentUsdc, feeState, feeVault, token } = accountsOf(derivations)
    return {
      accounts: [
        agent,
        { role: 'builder account', address: builder, writable: true },
        agentUsdc,
        { ...feeState, writable: true },
        { ...feeVault, writable: true },
        token,
      ],
      counterparty: feeState.address,
      counterpartyAccount: feeVault.address,
    }
  },
}

export const escrowProgram: Program = {
  name: 'Attentium’s escrow program',
  address: DECLARED_ESCROW_PROGRAM,
  calls: [deposit, withdrawal, claim],
}
