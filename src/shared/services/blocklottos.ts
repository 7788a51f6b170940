import { alertKind } from '../alert-kind.ts'
import { bannerMethods } from '../contract/banners.ts'
import { lotteryMethods } from '../contract/lottery.ts'

export const service = {
  id: 'blocklottos',
  name: 'Block Lottos',
  keys: [],
  topics: ['banners', 'lottery'],
} as const

export const alertKinds = {
  banner_approved: alertKind('Banner approved', 'info', 'banners were approved', {
    needs: 'banners',
  }),
  banner_expiring: alertKind('Banner about to expire', 'warning', 'banners are about to expire', {
    needs: 'banners',
  }),
  prize_outstanding: alertKind('Prize outstanding', 'warning', 'prizes are outstanding', {
    needs: 'lottery',
  }),
}

export const methods = { ...bannerMethods, ...lotteryMethods }
