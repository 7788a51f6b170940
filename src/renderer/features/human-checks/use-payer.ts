import { useState } from 'react'
import type { HumanCheck } from '../../../shared/contract/human-checks.ts'
import { solanaNetworkIds } from '../../../shared/networks.ts'
import { useRead } from '../../app/data.ts'
import type { BuyerProps } from '../payments/Buyer.tsx'

/** The account, wallet and cluster to act with. Until chosen, they are those of the last check. */
export function usePayer({ accounts, wallets }: BuyerProps) {
  const [accountId, setAccountId] = useState(accounts[0]?.id ?? '')
  const [chosenWallet, setWallet] = useState<string | null>(null)
  const [chosenNetwork, setNetwork] = useState<string | null>(null)
  const history = useRead('humanChecks.list', { accountId, limit: 1 })
  const last = history.data?.rows[0]
  const usualWallet = wallets.find(({ address }) => address === last?.wallet) ?? wallets[0]
  const walletId = chosenWallet ?? usualWallet?.id ?? ''
  const network = (chosenNetwork ?? last?.network ?? 'solana') as HumanCheck['network']
  return {
    payer: { accountId, walletId, network },
    isSettled: !history.isPending,
    accountPicker: { accounts, value: accountId, onChange: setAccountId },
    payerFields: {
      wallets,
      networkIds: solanaNetworkIds,
      wallet: { value: walletId, onChange: setWallet },
      network: { value: network, onChange: setNetwork },
    },
  }
}
