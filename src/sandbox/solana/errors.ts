export type InstructionError = string | { Custom: number }

/** As the JSON-RPC API writes it. */
export type TransactionError =
  | string
  | { InstructionError: [number, InstructionError] }
  | { InsufficientFundsForRent: { account_index: number } }
  | { DuplicateInstruction: number }

const SENTENCES: Record<string, string> = {
  AccountNotFound: 'Attempt to debit an account but found no record of a prior credit.',
  AlreadyProcessed: 'This transaction has already been processed',
  BlockhashNotFound: 'Blockhash not found',
  ComputationalBudgetExceeded: 'Computational budget exceeded',
  InsufficientFundsForFee: 'Insufficient funds for fee',
  InvalidAccountData: 'invalid account data for instruction',
  InvalidAccountForFee: 'This account may not be used to pay transaction fees',
  InvalidInstructionData: 'invalid instruction data',
  InvalidProgramForExecution: 'This program may not be used for executing instructions',
  MissingRequiredSignature: 'missing required signature for instruction',
  ProgramAccountNotFound: 'Attempt to load a program that does not exist',
}

/** In a validator's words, because clients match on them. */
export function describe(error: TransactionError | InstructionError): string {
  if (typeof error === 'string') return SENTENCES[error] ?? error
  if ('Custom' in error) return `custom program error: 0x${error.Custom.toString(16)}`
  if ('InstructionError' in error) {
    const [index, cause] = error.InstructionError
    return `Error processing Instruction ${index}: ${describe(cause)}`
  }
  if ('DuplicateInstruction' in error) {
    return `Transaction contains a duplicate instruction (${error.DuplicateInstruction}) that is not allowed`
  }
  const index = error.InsufficientFundsForRent.account_index
  return `Transaction results in an account (${index}) with insufficient funds for rent`
}

export const INVALID_PARAMS = -32602

export class RpcError extends Error {
  readonly code: number
  readonly data: unknown

  constructor(code: number, message: string, data?: unknown) {
    super(message)
    this.code = code
    this.data = data
  }
}
