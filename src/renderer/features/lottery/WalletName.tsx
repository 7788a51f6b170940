import { useRead } from '../../app/data.ts'

/** A wallet's label, or its address once it has been removed. */
export function WalletName({ address }: { address: string }) {
  const wallet = useRead('wallets.list', {}).data?.rows.find((each) => each.address === address)
  return <span title={address}>{wallet?.label ?? address}</span>
}
