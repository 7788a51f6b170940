import { IconHome } from '@tabler/icons-react'
import type { Feature } from '../../app/feature.ts'
import { lazyView } from '../../app/lazy-view.tsx'
import { services } from '../../services/list.ts'

async function load() {
  const [{ overviewOf }, ...panels] = await Promise.all([
    import('./Overview.tsx'),
    ...services.flatMap(({ overview = [] }) => overview.map((panel) => panel())),
  ])
  return { default: overviewOf(panels.map(({ subject }) => subject)) }
}

export const overview: Feature = {
  nav: [{ group: 'Home', label: 'Overview', path: '/', icon: IconHome }],
  routes: [{ path: '/', view: lazyView(load) }],
}
