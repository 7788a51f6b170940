import { useHistoryState } from 'wouter/use-browser-location'
import { Page } from '../../components/Page.tsx'
import { Buyer } from '../payments/Buyer.tsx'
import { CheckForm } from './CheckForm.tsx'
import { type CheckDraft, checkList } from './route.ts'

export default function NewCheck() {
  const draft = useHistoryState<{ draft?: CheckDraft } | null>()?.draft ?? {}
  return (
    <Page title="New human check" parent={checkList}>
      <Buyer service="attentium" chain="solana">
        {(buyer) => <CheckForm {...buyer} draft={draft} />}
      </Buyer>
    </Page>
  )
}
