import { Code } from '@mantine/core'
import { useRead } from '../../app/data.ts'
import { Facts } from '../../components/Facts.tsx'
import { Loaded } from '../../components/Loaded.tsx'
import { Section } from '../../components/Section.tsx'

export function About() {
  return (
    <Section title="About">
      <Loaded read={useRead('app.info', {})}>
        {({ version, profileDir }) => (
          <Facts
            rows={{
              Version: version,
              'Profile folder': <Code style={{ userSelect: 'all' }}>{profileDir}</Code>,
            }}
          />
        )}
      </Loaded>
    </Section>
  )
}
