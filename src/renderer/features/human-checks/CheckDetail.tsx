import { Alert, Anchor, Button, Group, SimpleGrid, Text } from '@mantine/core'
import { Link, useLocation } from 'wouter'
import type { HumanCheck } from '../../../shared/contract/human-checks.ts'
import { acceptedOf } from '../../../shared/human-checks.ts'
import { formatMoney, toUnits } from '../../../shared/money.ts'
import { networks } from '../../../shared/networks.ts'
import { plural } from '../../../shared/plural.ts'
import { DAY } from '../../../shared/time.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { useRouteRef } from '../../app/use-route-ref.ts'
import { confirmDestructive } from '../../components/confirm.tsx'
import { ExportButton } from '../../components/ExportButton.tsx'
import { Facts } from '../../components/Facts.tsx'
import { formatCount, formatInstant } from '../../components/format.ts'
import { Loaded } from '../../components/Loaded.tsx'
import { Page } from '../../components/Page.tsx'
import { Section } from '../../components/Section.tsx'
import { Split } from '../../components/Split.tsx'
import { Stat } from '../../components/Stat.tsx'
import { useNow } from '../../components/use-now.ts'
import { Hex } from '../payments/Hex.tsx'
import { Answers, formatSeconds } from './Answers.tsx'
import { CheckProgress, CheckStatus } from './CheckStatus.tsx'
import { formatBid } from './Estimate.tsx'
import { checkList, escrowLink, newCheckLink } from './route.ts'

const endings = new Map([
  ['expired', 'Attentium closed this check after 24 hours.'],
  [
    'rejected_tos',
    'Attentium’s moderation rejected this content, and counts the payment as forfeit.',
  ],
])

export default function CheckDetail() {
  const { id } = useRouteRef()
  const read = useRead('humanChecks.get', { id })
  return (
    <Page
      title={read.data?.question ?? 'Human check'}
      parent={checkList}
      badge={read.data && <CheckStatus status={read.data.status} />}
      topics={['humanChecks']}
      actions={read.data && <ExportButton method="humanChecks.export" input={{ id }} />}
    >
      <Loaded read={read}>
        {({ answers, ...check }) => (
          <>
            <Ending check={check} />
            <Figures check={check} />
            <Split aside={<Details check={check} />}>
              <Section title="Answers">
                {check.rejected > 0 && (
                  <Text size="sm" c="dimmed" mb="xs">
                    Attentium’s quality check rejected {plural(check.rejected, 'answer')} in this
                    list, and does not say which. A rejected answer costs nothing.
                  </Text>
                )}
                {answers.length > 0 ? (
                  <Answers key={id} answers={answers} />
                ) : (
                  <Text size="sm" c="dimmed" ta="center" py="xl">
                    {endings.has(check.status)
                      ? 'Nobody answered.'
                      : 'None yet. They appear here as people give them.'}
                  </Text>
                )}
              </Section>
            </Split>
          </>
        )}
      </Loaded>
    </Page>
  )
}

const hasLeftOver = ({ total, spent }: HumanCheck) => toUnits(total.amount) > toUnits(spent.amount)
const hasEnded = ({ status }: HumanCheck) => status === 'expired' || status === 'completed'

function Ending({ check }: { check: HumanCheck }) {
  const { status, paidTo, quantity, isFinal } = check
  const isShort = acceptedOf(check) < quantity
  const canWithdraw =
    paidTo === 'escrow' &&
    hasLeftOver(check) &&
    (isFinal || status === 'expired' || (status === 'completed' && !isShort))
  const ending = isShort ? endings.get(status) : undefined
  if (!ending && !canWithdraw) return null
  return (
    <Alert color={ending ? 'yellow' : 'gray'}>
      {ending ?? 'This check cost less than you paid in.'}{' '}
      {paidTo === 'treasury' && 'It was paid to the treasury, so nothing can be withdrawn.'}
      {canWithdraw && (
        <Anchor component={Link} {...escrowLink(check)} inherit c="inherit" underline="always">
          See what can be withdrawn
        </Anchor>
      )}
    </Alert>
  )
}

function Figures({ check }: { check: HumanCheck }) {
  const progress = (
    <Group mt={6}>
      <CheckProgress check={check} />
    </Group>
  )
  return (
    <SimpleGrid cols={4}>
      <Stat label="Answered" hint={progress}>
        {formatCount(acceptedOf(check))} of {formatCount(check.quantity)}
      </Stat>
      <Stat label="Average viewing time" hint={`${check.duration} seconds asked for`}>
        {formatSeconds(check.averageSeconds)}
      </Stat>
      <Stat label="Paid" hint={formatBid(check.bidPerSecond)}>
        {formatMoney(check.total)}
      </Stat>
      <Stat label={check.rejected > 0 ? 'Spent, at most' : 'Spent'} hint="For the seconds watched">
        {formatMoney(check.spent)}
      </Stat>
    </SimpleGrid>
  )
}

function Details({ check }: { check: HumanCheck }) {
  const { id, question, contentUrl, subject } = check
  const [, navigate] = useLocation()
  // One that Attentium leaves open past its day can be deleted all the same.
  const isUnderWay =
    useNow() < Date.parse(check.createdAt) + DAY && ['open', 'in_progress'].includes(check.status)
  const forget = useCommand('humanChecks.forget', {
    success: 'The check was deleted.',
    onSuccess: () => navigate(checkList.path),
  })
  const strandsMoney =
    check.paidTo === 'escrow' && hasEnded(check) && !check.isFinal && hasLeftOver(check)
  const confirmForget = () =>
    confirmDestructive({
      title: 'Delete this check?',
      consequence: [
        'Its answers and its keys are erased from this computer, and Attentium cannot issue the keys again. Export the answers first if you need them.',
        ...(strandsMoney
          ? [
              'Its cost is not final yet, usually for ten minutes after it ends. If you delete it now, what shorter answers saved stays in the escrow for good.',
            ]
          : []),
      ].join(' '),
      action: 'Delete the check',
      onConfirm: () => forget.mutate({ id }),
    })
  return (
    <Section title="Details">
      <Facts
        rows={{
          Question: question,
          Content: contentUrl,
          Bought: formatInstant(check.createdAt),
          Network: networks[check.network].name,
          Wallet: <Hex>{check.wallet}</Hex>,
          Payment: (
            <Anchor component={Link} href={`/payments/${check.paymentId}`} inherit>
              {check.paidTo === 'escrow' ? 'Into your escrow' : 'To Attentium’s treasury'}
            </Anchor>
          ),
          Keys: check.hasKeys
            ? 'Sealed in the vault'
            : 'They never arrived. Answers are read from the order instead.',
        }}
      />
      <Group gap="xs" mt="md">
        <Button
          component={Link}
          {...newCheckLink({ question, contentUrl, subject: subject ?? undefined })}
          variant="default"
          size="xs"
        >
          Ask again
        </Button>
        {!isUnderWay && (
          <Button variant="subtle" color="red" size="xs" onClick={confirmForget}>
            Delete
          </Button>
        )}
      </Group>
    </Section>
  )
}
