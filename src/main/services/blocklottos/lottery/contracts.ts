import { PICKS, TICKET_PRICE, ticketProblem } from '../../../../shared/lottery.ts'
import type { KnownContract } from '../../../payments/evm/contract.ts'

const lottery = {
  network: 'polygon',
  functionName: 'buyTicket',
  price: TICKET_PRICE,
  list: { label: 'Numbers', length: PICKS, problem: ticketProblem },
} as const

/** The vendor's OpenAPI file names the first. Its older page still shows the second. */
export const lotteryContracts: KnownContract[] = [
  {
    ...lottery,
    address: '0x07F62Ff6697eD9b475FEed9dc90a5A157936839c',
    name: 'the Block Lottos lottery',
  },
  {
    ...lottery,
    address: '0x6a41d59260c95c56c704b60defe351bea14f0225',
    name: 'the former Block Lottos lottery',
    retired: true,
  },
]
