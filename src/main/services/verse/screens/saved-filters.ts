import type { Handlers } from '../../../../shared/contract/define.ts'
import { savedFilter, type screenMethods } from '../../../../shared/contract/screens.ts'
import { invalidField } from '../../../../shared/errors.ts'
import type { Parts } from '../../../parts.ts'
import { fold } from '../../../store/search.ts'
import { stored } from '../../../store/stored.ts'

const MAX_FILTERS = 100

const storedFilter = stored('saved filter', savedFilter)

type FilterHandlers = Pick<
  Handlers<typeof screenMethods>,
  'screens.filters' | 'screens.saveFilter' | 'screens.removeFilter'
>

export function savedFilterHandlers({ db, changes }: Parts): FilterHandlers {
  return {
    'screens.filters': () => ({
      filters: db
        .all<{ doc: string }>('SELECT doc FROM saved_filters ORDER BY search')
        .flatMap(({ doc }) => storedFilter.read(db, doc) ?? []),
    }),
    'screens.saveFilter'(saved) {
      const key = fold(saved.name)
      if (db.all('SELECT 1 FROM saved_filters WHERE search != ?', key).length >= MAX_FILTERS)
        throw invalidField('name', `Placard keeps ${MAX_FILTERS} filters. Delete one first.`)
      db.run('REPLACE INTO saved_filters VALUES (?, ?)', key, JSON.stringify(saved))
      changes.announce('screens')
    },
    'screens.removeFilter'({ name }) {
      db.run('DELETE FROM saved_filters WHERE search = ?', fold(name))
      changes.announce('screens')
    },
  }
}
