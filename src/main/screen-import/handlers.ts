import type { Handlers } from '../../shared/contract/define.ts'
import type { screenImportMethods } from '../../shared/contract/screen-import.ts'
import { invalidField } from '../../shared/errors.ts'
import type { ChangeService } from '../changes/changes.ts'
import { distinct } from '../changes/plan.ts'
import type { Parts } from '../parts.ts'
import { previewImport } from './import.ts'

export function importHandlers(
  parts: Parts,
  changes: Pick<ChangeService, 'start' | 'differences' | 'durationOf'>,
): Handlers<typeof screenImportMethods> {
  return {
    'bulk.previewImport': ({ fileBase64 }) =>
      previewImport(parts, changes, Buffer.from(fileBase64, 'base64')),
    'bulk.applyImport'({ fileName, edits }) {
      if (distinct(edits).length < edits.length)
        throw invalidField('edits', 'Give each screen once, with all of its changes.')
      return changes.start({
        title: `Import of ${fileName}`,
        origin: 'import',
        rows: edits.map(({ change, ...row }) => ({ kind: 'screens', ...row, after: change })),
      })
    },
  }
}
