import { Page } from '../../components/Page.tsx'
import { Buyer } from '../payments/Buyer.tsx'
import { BannerForm } from './BannerForm.tsx'

export default function SubmitBanner() {
  return (
    <Page title="Submit a banner" parent={{ label: 'Banners', path: '/banners' }}>
      <Buyer service="blocklottos" chain="evm">
        {(buyer) => <BannerForm {...buyer} />}
      </Buyer>
    </Page>
  )
}
