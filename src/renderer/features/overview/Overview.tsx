import { useAccounts } from '../../app/accounts.ts'
import type { Subject } from '../../app/service.ts'
import { Freshness } from '../../components/Freshness.tsx'
import { Page } from '../../components/Page.tsx'
import { StagingNotice } from '../../components/StagingNotice.tsx'
import { useWatch } from '../../components/use-sync.ts'
import { Attention } from './Attention.tsx'
import { ThisMonth } from './ledger.tsx'
import classes from './Overview.module.css'

/** The page, given what each surface adds to it. */
export const overviewOf = (subjects: Subject[]) => () => <Overview subjects={subjects} />

function Overview({ subjects }: { subjects: Subject[] }) {
  const accounts = useAccounts()
  const surfaces = accounts.flatMap((account) => account.surfaces)
  const shown = subjects.filter(({ surface }) => surfaces.includes(surface))
  const quick = shown.filter(({ rationed }) => !rationed)
  // Kept from `Page`, whose warnings about syncing would repeat those under "Needs attention".
  const topics = (quick.length > 0 ? quick : shown).map(({ surface }) => surface)
  useWatch(topics)

  return (
    <Page title="Overview" actions={<Freshness topics={topics} />}>
      <StagingNotice accounts={accounts} />
      <div className={classes.figures}>
        {shown.map(({ surface, Figures }) => Figures && <Figures key={surface} />)}
      </div>
      <Attention />
      <div className={classes.pictures}>
        <ThisMonth />
        {shown.map(({ surface, Picture }) => (
          <Picture key={surface} />
        ))}
      </div>
    </Page>
  )
}
