import { Button, Stack, Text } from '@mantine/core'
import { IconSend } from '@tabler/icons-react'
import { QRCodeSVG } from 'qrcode.react'
import { Link, useParams } from 'wouter'
import type { Wallet } from '../../../shared/contract/wallets.ts'
import { useRead } from '../../app/data.ts'
import { Copyable } from '../../components/Copyable.tsx'
import { Loaded } from '../../components/Loaded.tsx'
import { Page } from '../../components/Page.tsx'
import { Section } from '../../components/Section.tsx'
import { Split } from '../../components/Split.tsx'
import { NonceAccounts } from '../payments/NonceAccounts.tsx'
import { Reconciliation } from '../payments/Reconciliation.tsx'
import { Balances } from './Balances.tsx'
import { networksOf } from './use-balances.ts'
import { WalletBadges } from './WalletBadges.tsx'
import { WalletMenu } from './WalletMenu.tsx'

export default function WalletPage() {
  const { id } = useParams<{ id: string }>()
  const read = useRead('wallets.get', { id })
  return (
    <Page
      title={read.data?.label ?? 'Wallet'}
      parent={{ label: 'Wallets', path: '/wallets' }}
      badge={read.data && <WalletBadges wallet={read.data} />}
      actions={read.data && <Actions wallet={read.data} />}
    >
      <Loaded read={read}>
        {(wallet) => (
          <Split aside={<Receive wallet={wallet} />}>
            <Stack key={wallet.id}>
              <Balances wallet={wallet} />
              <Reconciliation wallet={wallet} />
              {wallet.chain === 'solana' && <NonceAccounts wallet={wallet} />}
            </Stack>
          </Split>
        )}
      </Loaded>
    </Page>
  )
}

function Actions({ wallet }: { wallet: Wallet }) {
  return (
    <>
      <Button
        component={Link}
        href={`/payments/send/${wallet.id}`}
        leftSection={<IconSend size={16} />}
      >
        Send
      </Button>
      <WalletMenu wallet={wallet} size="input-sm" />
    </>
  )
}

function Receive({ wallet }: { wallet: Wallet }) {
  const names = networksOf(wallet.chain).map(({ name }) => name)
  return (
    <Section title="Receive">
      <Stack align="center" gap="sm">
        {/* Dark on white with a quiet zone in both themes: many scanners read nothing else. */}
        <QRCodeSVG
          value={wallet.address}
          size={208}
          level="M"
          marginSize={4}
          title="QR code of the address"
          style={{ borderRadius: 8 }}
        />
        <Copyable what="address" value={wallet.address} />
        <Text size="xs" c="dimmed" ta="center">
          Send only on {new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(names)}.
          {wallet.watchOnly && ' Placard does not have this address’s key: be sure that you do.'}
        </Text>
      </Stack>
    </Section>
  )
}
