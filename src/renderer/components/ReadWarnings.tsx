import { Alert, Text } from '@mantine/core'
import { IconAlertTriangle } from '@tabler/icons-react'
import { plural } from '../../shared/plural.ts'

const MOST_SHOWN = 3

/** Says why what is on the page may not be all that the service holds. */
export function ReadWarnings({ warnings = [], mb }: { warnings: string[] | undefined; mb?: 'sm' }) {
  if (warnings.length === 0) return null
  const hidden = warnings.length - MOST_SHOWN
  return (
    <Alert
      color="yellow"
      icon={<IconAlertTriangle size={18} />}
      title="This may be incomplete"
      flex="none"
      mb={mb}
    >
      {warnings.slice(0, MOST_SHOWN).map((warning) => (
        <Text key={warning} inherit style={{ overflowWrap: 'anywhere' }}>
          {warning}
        </Text>
      ))}
      {hidden > 0 && <Text inherit>And {plural(hidden, 'more warning')}.</Text>}
    </Alert>
  )
}
