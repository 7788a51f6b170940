import { Button } from '@mantine/core'
import { IconPlug, IconWallet } from '@tabler/icons-react'
import { Link } from 'wouter'
import { useAccounts } from '../../app/accounts.ts'
import { useRead } from '../../app/data.ts'
import { EmptyState } from '../../components/EmptyState.tsx'
import { Loaded } from '../../components/Loaded.tsx'
import { Page } from '../../components/Page.tsx'
import { BannerForm } from './BannerForm.tsx'

export default function SubmitBanner() {
  const accounts = useAccounts('banners')
  const link = (path: string, label: string) => (
    <Button component={Link} href={path}>
      {label}
    </Button>
  )
  return (
    <Page title="Submit a banner" parent={{ label: 'Banners', path: '/banners' }}>
      <Loaded read={useRead('wallets.list', {})}>
        {({ rows }) => {
          const wallets = rows.filter(({ chain }) => chain === 'evm')
          if (accounts.length === 0) {
            return (
              <EmptyState
                icon={IconPlug}
                title="Connect Block Lottos first"
                action={link('/accounts', 'Go to Accounts')}
              >
                It needs no token.
              </EmptyState>
            )
          }
          if (wallets.length === 0) {
            return (
              <EmptyState
                icon={IconWallet}
                title="You need a wallet first"
                action={link('/wallets', 'Go to Wallets')}
              >
                Banners are paid for in USDC. Create a wallet, or import one that you have.
              </EmptyState>
            )
          }
          return <BannerForm accounts={accounts} wallets={wallets} />
        }}
      </Loaded>
    </Page>
  )
}
