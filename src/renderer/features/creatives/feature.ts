import { IconMovie, IconUpload } from '@tabler/icons-react'
import { lazy } from 'react'
import type { Feature } from '../../app/feature.ts'
import { creativeList, UPLOAD_PATH } from './route.ts'

const surface = 'creatives'

export const creatives: Feature = {
  nav: [{ group: 'Advertise', ...creativeList, icon: IconMovie, surface }],
  actions: [{ label: 'Upload creatives', path: UPLOAD_PATH, icon: IconUpload, surface }],
  routes: [
    { path: creativeList.path, view: lazy(() => import('./CreativeList.tsx')) },
    { path: UPLOAD_PATH, view: lazy(() => import('./UploadPage.tsx')) },
    { path: '/creatives/:accountId/:id', view: lazy(() => import('./CreativeDetail.tsx')) },
  ],
}
