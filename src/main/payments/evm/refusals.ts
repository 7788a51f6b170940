// Nodes agree on no error codes, so their words are all that there is to go by. These cover
// go-ethereum and the clients made from it, Nethermind, Besu, Erigon and anvil.

export const ALREADY_HELD = /already ?(known|imported)|\bknown transaction/i

export const PRICED_OUT =
  /underpriced|(fee|price) ?(cap |is )?too ?low|(fee|price) below|less than block base fee|could not replace/i

/** The contract ran and failed. Any other refusal, such as a rate limit, says nothing of it. */
export const CALL_FAILED =
  /revert|invalid ?(opcode|jump)|out of gas|stack underflow|(EVM|VM execution) error/i

/** The node is behind the block that it was asked about. */
export const NOT_REACHED = /(header|block) not found|unknown block|beyond (the )?current head/i

export const BUSY = /rate.?limit|too many requests|limit exceeded|capacity|timed? ?out|try again/i
