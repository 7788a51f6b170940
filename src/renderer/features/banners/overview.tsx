import { Box, Text } from '@mantine/core'
import { pathTo } from '../../../shared/paths.ts'
import { useRead } from '../../app/data.ts'
import type { Subject } from '../../app/service.ts'
import { formatCount } from '../../components/format.ts'
import { Loaded } from '../../components/Loaded.tsx'
import { Stat } from '../../components/Stat.tsx'
import { BannerStatus } from './BannerStatus.tsx'
import { Panel, PanelEmpty, PanelRow } from '../overview/Panel.tsx'

function useCount(status?: string): number {
  return useRead('banners.list', { status, limit: 1 }).data?.total ?? 0
}

function BannerFigures() {
  const [all, active, inReview] = [useCount(), useCount('active'), useCount('pending_review')]
  if (all === 0) return null
  return (
    <Stat label="Active banners" hint={`${formatCount(inReview)} in review`}>
      {formatCount(active)}
    </Stat>
  )
}

function LatestBanners() {
  return (
    <Panel title="Latest banners" more={{ label: 'All banners', path: '/banners' }}>
      <Loaded read={useRead('banners.list', { limit: 7 })}>
        {({ rows }) =>
          rows.length === 0 ? (
            <PanelEmpty topic="banners">No banners yet. Submit one from Banners.</PanelEmpty>
          ) : (
            rows.map((banner) => (
              <PanelRow key={banner.accountId + banner.id} path={pathTo('banners', banner)}>
                <Text size="sm" truncate flex={1}>
                  {banner.targetUrl}
                </Text>
                <Box miw={112}>
                  <BannerStatus status={banner.status} />
                </Box>
              </PanelRow>
            ))
          )
        }
      </Loaded>
    </Panel>
  )
}

export const subject: Subject = {
  surface: 'banners',
  Figures: BannerFigures,
  Picture: LatestBanners,
  rationed: true,
}
