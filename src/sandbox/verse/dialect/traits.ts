import { type Choices, trait } from '../../common/dialect.ts'
import { TIME_STYLES } from '../../common/rewrite.ts'
import { WRITE_TRAITS } from './writes.ts'

/** What VERSE's page leaves open. docs/reference/sandbox.md says what each choice does. */
export const VERSE_TRAITS = {
  paging: trait(
    ['cursor', 'cut', 'nested', 'camel-case', 'link-header', 'total', 'unheard-of'],
    'cut',
  ),
  cursor: trait(['followed', 'ignored', 'ignored-and-fresh']),
  largestPage: trait(['100', '50', '25', '20']),
  times: trait(TIME_STYLES),
  amounts: trait(['numbers', 'text']),
  names: trait(['usual', 'other']),
  links: trait(['usual', 'download_url', 'nested', 'unheard-of']),
  campaignDetail: trait(['whole', 'without-spend']),
  reportSeries: trait(['whole', 'paged', 'last-week']),
  filters: trait(['applied', 'ignored']),
  me: trait(['workspace', 'flat', 'empty'], 'empty'),
  errors: trait(['nested', 'message', 'detail']),
  outOfScope: trait(['403', '404']),
  ...WRITE_TRAITS,
}

export type VerseChoices = Choices<typeof VERSE_TRAITS>
